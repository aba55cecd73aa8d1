/*
 * Internal: numbers to and from text. No decimal mark passes through strtod or is
 * taken from printf, so the locale does not matter.
 */

static inline bool ns_options_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline int ns_options_lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* Whether the `size` characters at `text` are `word`, in any case. */
static inline bool ns_options_is_word(const char *text, size_t size, const char *word)
{
    size_t i;
    if (strlen(word) != size)
        return false;
    for (i = 0; i < size; i++)
        if (ns_options_lower(text[i]) != ns_options_lower(word[i]))
            return false;
    return true;
}

static inline bool ns_options_scan(const char *text, size_t size, ns_options_decimal *number)
{
    const char *end = text + size;
    bool any_digit = false, in_fraction = false;
    memset(number, 0, sizeof *number);
    if (size == 0 || size >= sizeof number->digits)
        return false;
    if (*text == '+' || *text == '-')
        number->negative = *text++ == '-';
    number->infinite = ns_options_is_word(text, (size_t)(end - text), "inf")
        || ns_options_is_word(text, (size_t)(end - text), "infinity");
    if (number->infinite)
        return true;
    for (; text < end; text++) {
        if (*text == '.' && !in_fraction) {
            in_fraction = true;
        } else if (ns_options_is_digit(*text)) {
            any_digit = true;
            number->exponent -= in_fraction;
            if (number->count > 0 || *text != '0')
                number->digits[number->count++] = *text;
        } else {
            break;
        }
    }
    if (text < end && (ns_options_lower(*text) == 'e' || ns_options_lower(*text) == 'd')) {
        int sign = 1, power = 0;
        if (++text < end && (*text == '+' || *text == '-'))
            sign = *text++ == '-' ? -1 : 1;
        if (text == end || end - text > 4)
            return false;
        for (; text < end && ns_options_is_digit(*text); text++)
            power = power * 10 + (*text - '0');
        number->exponent += sign * power;
    }
    return any_digit && text == end;
}

static inline bool ns_options_to_real(const ns_options_decimal *number, double *value)
{
    char text[sizeof number->digits + 16];
    snprintf(text, sizeof text, "0%se%d", number->digits, number->exponent);
    *value = number->infinite ? HUGE_VAL : strtod(text, NULL);
    if (!number->infinite && *value > DBL_MAX) {
        /* Solvers print the largest double rounded up. */
        if (number->count + number->exponent != 309 || strncmp(number->digits, "1797", 4))
            return false;
        *value = DBL_MAX;
    }
    if (number->negative)
        *value = -*value;
    return true;
}

static inline ns_options_status ns_options_to_integer(
    const ns_options_decimal *number, int64_t *value)
{
    const int whole_digits = number->count ? number->count + number->exponent : 0;
    uint64_t size = 0;
    double real;
    int i;
    for (i = whole_digits > 0 ? whole_digits : 0; i < number->count; i++)
        if (number->digits[i] != '0')
            return NS_OPTIONS_WRONG_TYPE;
    if (number->infinite || !ns_options_to_real(number, &real))
        return NS_OPTIONS_WRONG_TYPE;
    if (whole_digits > 19)
        return NS_OPTIONS_OUT_OF_RANGE;
    for (i = 0; i < whole_digits; i++)
        size = size * 10 + (uint64_t)(i < number->count ? number->digits[i] - '0' : 0);
    if (size > (uint64_t)INT64_MAX + number->negative)
        return NS_OPTIONS_OUT_OF_RANGE;
    *value = number->negative && size ? -(int64_t)(size - 1) - 1 : (int64_t)size;
    return NS_OPTIONS_OK;
}

/* The shortest text that reads back as the same double; `text` has 48 bytes. */
static inline void ns_options_print_real(double value, char *text)
{
    ns_options_decimal number;
    int precision, power = 0, i;
    if (signbit(value) && !isnan(value)) {
        *text++ = '-';
        value = -value;
    }
    if (isnan(value) || isinf(value)) {
        strcpy(text, isnan(value) ? "nan" : "inf");
        return;
    }
    for (precision = 0; precision < 17; precision++) {
        char printed[64];
        const char *at;
        memset(&number, 0, sizeof number);
        snprintf(printed, sizeof printed, "%.*e", precision, value);
        for (at = printed; *at != 'e'; at++)
            if (ns_options_is_digit(*at))
                number.digits[number.count++] = *at;
        power = atoi(at + 1);
        snprintf(printed, sizeof printed, "%.17se%d", number.digits, power - precision);
        if (strtod(printed, NULL) == value)
            break;
    }
    if (power < -4 || power >= 16) {
        const char *point = number.count > 1 ? "." : "";
        snprintf(text, 40, "%c%s%.16se%+03d", number.digits[0], point, number.digits + 1, power);
        return;
    }
    for (i = power < 0 ? power : 0; i < number.count || i <= power; i++) {
        if (i == power + 1)
            *text++ = '.';
        *text++ = i >= 0 && i < number.count ? number.digits[i] : '0';
    }
    *text = '\0';
}
