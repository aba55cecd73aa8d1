#include "acme_options.h"

int main(void)
{
    acme_options options;
    acme_options_init(&options);
    return acme_options_write_all(&options, stdout, NULL);
}
