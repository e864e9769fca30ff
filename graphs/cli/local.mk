bin_PROGRAMS += colour
colour_LDADD = libgraphs.la $(COMMAND_SOLVER_LIBS)
# Linked as C++, it would load the shared C++ library.
colour_LINK = $(LINK)

colour_SOURCES += \
  graphs/cli/allocators.cpp graphs/cli/allocators.h \
  graphs/cli/combinations.c \
  graphs/cli/command.c graphs/cli/command.h \
  graphs/cli/console.c graphs/cli/console.h \
  graphs/cli/evidence.c graphs/cli/evidence.h \
  graphs/cli/main.c \
  graphs/cli/options.c graphs/cli/options.h \
  graphs/cli/signals.c graphs/cli/signals.h \
  graphs/cli/stream.c graphs/cli/stream.h \
  graphs/cli/task.c graphs/cli/task.h

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = graphs/cli/completion/colour
dist_man_MANS += docs/man/colour.1
