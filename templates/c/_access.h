/* Internal: one option's value, by its entry. */

static inline ns_options_status ns_options_report(
    ns_options_error *error, ns_options_status code, const char *format, ...)
{
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        error->code = code;
        vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return code;
}

static inline bool ns_options_is_string(const ns_options_entry *entry)
{
    return entry->kind == NS_OPTIONS_STRING || entry->kind == NS_OPTIONS_CHARACTER;
}

static inline size_t ns_options_size(const ns_options_entry *entry)
{
    switch (entry->kind) {
    case NS_OPTIONS_REAL:
        return sizeof(double);
    case NS_OPTIONS_INT:
        return sizeof(int);
    case NS_OPTIONS_LONG:
        return sizeof(int64_t);
    case NS_OPTIONS_BOOL:
        return sizeof(bool);
    default:
        return NS_OPTIONS_STRING_SIZE;
    }
}

static inline const char *ns_options_label(const ns_options_entry *entry)
{
    return entry->solver_name ? entry->solver_name : entry->name;
}

static inline bool ns_options_was_set(
    const ns_options *options, const ns_options *defaults, const ns_options_entry *entry)
{
    const char *value = (const char *)options + entry->offset;
    const char *usual = (const char *)defaults + entry->offset;
    if (((const char *)options)[entry->mark_offset])
        return true;
    if (ns_options_is_string(entry))
        return strcmp(value, usual) != 0;
    return memcmp(value, usual, ns_options_size(entry)) != 0;
}

/* The value as text; `buffer` has 48 bytes. */
static inline const char *ns_options_text(
    const ns_options *options, const ns_options_entry *entry, char *buffer)
{
    const ns_options_dialect dialect = ns_options_get_dialect();
    const char *value = (const char *)options + entry->offset;
    double real;
    int narrow;
    int64_t wide;
    switch (entry->kind) {
    case NS_OPTIONS_REAL:
        memcpy(&real, value, sizeof real);
        ns_options_print_real(real, buffer);
        return buffer;
    case NS_OPTIONS_INT:
        memcpy(&narrow, value, sizeof narrow);
        snprintf(buffer, 48, "%d", narrow);
        return buffer;
    case NS_OPTIONS_LONG:
        memcpy(&wide, value, sizeof wide);
        snprintf(buffer, 48, "%lld", (long long)wide);
        return buffer;
    case NS_OPTIONS_BOOL:
        return *value ? dialect.true_word : dialect.false_word;
    default:
        return value;
    }
}

/* Solver names before other names, and the exact spelling before any case. */
static inline const ns_options_entry *ns_options_find(const char *name)
{
    const size_t size = strlen(name);
    int pass;
    for (pass = 0; pass < 4; pass++) {
        const ns_options_entry *found = NULL, *entry;
        size_t i;
        for (i = 0; (entry = ns_options_entry_at(i)) != NULL; i++) {
            const char *first = pass % 2 ? entry->name : entry->solver_name;
            const char *second = pass % 2 ? entry->field : first;
            if (!first || (found && found->offset == entry->offset))
                continue;
            if (pass < 2 ? strcmp(name, first) == 0 || strcmp(name, second) == 0
                         : ns_options_is_word(name, size, first)
                             || ns_options_is_word(name, size, second)) {
                if (found)
                    return NULL;
                found = entry;
            }
        }
        if (found)
            return found;
    }
    return NULL;
}

static inline int ns_options_read_flag(const char *text, size_t size)
{
    static const char *const words[] = {
        "f", "t", "false", "true", ".false.", ".true.", "0", "1", "no", "yes", "off", "on"};
    const ns_options_dialect dialect = ns_options_get_dialect();
    size_t i;
    if (ns_options_is_word(text, size, dialect.true_word))
        return 1;
    if (ns_options_is_word(text, size, dialect.false_word))
        return 0;
    for (i = 0; i < sizeof words / sizeof *words; i++)
        if (ns_options_is_word(text, size, words[i]))
            return (int)(i % 2);
    return -1;
}

/* Puts the bytes of the value that `text` spells into `value`. */
static inline ns_options_status ns_options_read(
    const ns_options_entry *entry, const char *text, char *value)
{
    ns_options_decimal number;
    ns_options_status status;
    size_t size = strlen(text);
    double real;
    int64_t wide = 0;
    int narrow;
    if (ns_options_is_string(entry)) {
        if (size >= NS_OPTIONS_STRING_SIZE)
            return NS_OPTIONS_TOO_LONG;
        memcpy(value, text, size + 1);
        return NS_OPTIONS_OK;
    }
    for (; *text == ' ' || *text == '\t'; size--)
        text++;
    while (size > 0 && strchr(" \t\r\n", text[size - 1]))
        size--;
    if (entry->kind == NS_OPTIONS_BOOL) {
        const int word = ns_options_read_flag(text, size);
        const bool flag = word > 0;
        memcpy(value, &flag, sizeof flag);
        return word < 0 ? NS_OPTIONS_WRONG_TYPE : NS_OPTIONS_OK;
    }
    if (!ns_options_scan(text, size, &number) || !ns_options_to_real(&number, &real))
        return NS_OPTIONS_WRONG_TYPE;
    if (entry->kind == NS_OPTIONS_REAL) {
        memcpy(value, &real, sizeof real);
        return NS_OPTIONS_OK;
    }
    status = ns_options_to_integer(&number, &wide);
    if (status != NS_OPTIONS_OK || entry->kind == NS_OPTIONS_LONG) {
        memcpy(value, &wide, sizeof wide);
        return status;
    }
    if (wide < INT_MIN || wide > INT_MAX)
        return NS_OPTIONS_OUT_OF_RANGE;
    narrow = (int)wide;
    memcpy(value, &narrow, sizeof narrow);
    return NS_OPTIONS_OK;
}

/**
 * Sets one option from text, and marks it as set. `name` is its solver name, its name
 * in the documentation or its field, in any case. A failure changes nothing.
 * Relations are left to ns_options_validate(), so the order of calls is free.
 */
static inline ns_options_status ns_options_set(
    ns_options *options, const char *name, const char *text, ns_options_error *error)
{
    const ns_options_entry *entry = name ? ns_options_find(name) : NULL;
    char fresh[NS_OPTIONS_STRING_SIZE] = {0}, old[NS_OPTIONS_STRING_SIZE];
    const bool mark = true;
    ns_options_status status;
    if (!entry)
        return ns_options_report(error, NS_OPTIONS_UNKNOWN_NAME,
            "no single option is called \"%.200s\"", name ? name : "");
    status = text ? ns_options_read(entry, text, fresh) : NS_OPTIONS_WRONG_TYPE;
    if (status == NS_OPTIONS_TOO_LONG)
        return ns_options_report(error, status, "%s can hold only %d bytes",
            ns_options_label(entry), NS_OPTIONS_STRING_SIZE - 1);
    if (status == NS_OPTIONS_OK) {
        char *value = (char *)options + entry->offset;
        memcpy(old, value, ns_options_size(entry));
        memcpy(value, fresh, ns_options_size(entry));
        if (ns_options_allows(options, entry->offset)) {
            memcpy((char *)options + entry->mark_offset, &mark, sizeof mark);
            return ns_options_report(error, status, "");
        }
        memcpy(value, old, ns_options_size(entry));
        status = NS_OPTIONS_OUT_OF_RANGE;
    }
    return ns_options_report(error, status, "%s must be %s, not \"%.80s\"",
        ns_options_label(entry), entry->allowed, text ? text : "");
}

/** Checks every range and relation, and reports the first fault. */
static inline ns_options_status ns_options_validate(
    const ns_options *options, ns_options_error *error)
{
    ns_options defaults;
    ns_options_relation relation = {0, "", 0, true};
    char text[48], other_text[48];
    size_t i;
    ns_options_init(&defaults);
    for (i = 0; i < NS_OPTIONS_COUNT; i++) {
        const ns_options_entry *entry = ns_options_entry_at(i);
        const char *value = (const char *)options + entry->offset;
        if (ns_options_is_string(entry) && !memchr(value, 0, ns_options_size(entry)))
            return ns_options_report(error, NS_OPTIONS_TOO_LONG,
                "%s has no closing zero", ns_options_label(entry));
        if (!entry->has_default && !ns_options_was_set(options, &defaults, entry))
            continue;
        if (!ns_options_allows(options, entry->offset))
            return ns_options_report(error, NS_OPTIONS_OUT_OF_RANGE,
                "%s must be %s, not %.80s", ns_options_label(entry), entry->allowed,
                ns_options_text(options, entry, text));
    }
    for (i = 0; ns_options_relation_at(options, i, &relation); i++) {
        const ns_options_entry *left = ns_options_entry_at(relation.left);
        const ns_options_entry *right = ns_options_entry_at(relation.right);
        const bool left_set = ns_options_was_set(options, &defaults, left);
        const bool right_set = ns_options_was_set(options, &defaults, right);
        if (!relation.holds && (left_set || left->has_default)
            && (right_set || right->has_default))
            return ns_options_report(error, NS_OPTIONS_BROKEN_RELATION,
                "%s = %s%s must be %s %s = %s%s", ns_options_label(left),
                ns_options_text(options, left, text), left_set ? "" : " (its default)",
                relation.sign, ns_options_label(right),
                ns_options_text(options, right, other_text),
                right_set ? "" : " (its default)");
    }
    return ns_options_report(error, NS_OPTIONS_OK, "");
}
