# Builds wordcount a module at a time. If abbac is not on the PATH: make ABBAC=path/to/abbac
ABBAC ?= abbac
ABBAFLAGS ?= -O2

# A module's object stands for its import file too, since one command writes both.
wordcount: main.abba Libc.abbadef Tally.o Words.o
	$(ABBAC) $(ABBAFLAGS) $< -o $@

Tally.o: tally.abba Libc.abbadef
	$(ABBAC) $(ABBAFLAGS) $<

Words.o: words.abba Libc.abbadef
	$(ABBAC) $(ABBAFLAGS) $<

.PHONY: clean
clean:
	rm -f wordcount Tally.o Tally.abbadef Words.o Words.abbadef
