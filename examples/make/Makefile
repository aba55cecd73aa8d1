OPTBIND ?= optbind
HEADER := build/c/acme_options.h
GENERATE = $(OPTBIND) generate options.md -o build -t c --depfile build/options.d

build/demo: main.c $(HEADER)
	$(CC) -I build/c -o $@ main.c

# The depfile lists what optbind read, and Make renews an included file first.
# The header keeps its time unless its bytes change.
build/options.d:
	$(GENERATE)
include build/options.d

# Only for a header that was deleted.
$(HEADER):
	$(GENERATE)
