/* The softmhv command. */
#include <errno.h>
#include <signal.h>
#include <softmhv.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"
#include "report.h"

static const struct command *const COMMANDS[] = {&SOLVE,      &EVALUATE, &GENERATE,   &THRESHOLDS,
                                                 &EXPERIMENT, &EXPORT,   &ALGORITHMS, NULL};

static void print_help(FILE *to)
{
    fputs("Usage: softmhv COMMAND [OPTION...]\n\n"
          "Soft happy colouring: from a few known colours, colour a graph so that most vertices\n"
          "share their colour with at least a proportion rho of their neighbours.\n\nCommands:\n",
          to);
    for (const struct command *const *each = COMMANDS; *each; each++)
        fprintf(to, "  %-12s%s\n", (*each)->name, (*each)->summary);
    fputs("\nExamples:\n"
          "  softmhv solve graph.col --rho 0.6 --output colours.csv\n"
          "  softmhv solve edges.csv --labels known.csv --algorithm communities\n\n"
          "'softmhv COMMAND --help' lists a command's options, and --version gives the version.\n"
          "The exit status is 0, 1 for bad input or a failure, or 2 for bad usage.\n",
          to);
}

static int dispatch(int count, char **arguments)
{
    if (count < 2 || strcmp(arguments[1], "--help") == 0 || strcmp(arguments[1], "-h") == 0 ||
        strcmp(arguments[1], "help") == 0) {
        print_help(count < 2 ? stderr : stdout);
        return count < 2 ? EXIT_USAGE : EXIT_SUCCESS;
    }
    if (strcmp(arguments[1], "--version") == 0) {
        printf("softmhv %s\n", softmhv_version());
        return EXIT_SUCCESS;
    }
    for (const struct command *const *each = COMMANDS; *each; each++) {
        struct options options;
        if (strcmp(arguments[1], (*each)->name) != 0)
            continue;
        if (!options_parse(&options, *each, count - 2, arguments + 2))
            return EXIT_USAGE;
        if (!options.wants_help)
            return (*each)->run(&options);
        options_print_help(*each);
        return EXIT_SUCCESS;
    }
    say("there is no command '%s'; see 'softmhv --help'", arguments[1]);
    return EXIT_USAGE;
}

int main(int count, char **arguments)
{
    /* A closed pipe or a file size limit is then an error that can be reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    setvbuf(stderr, NULL, _IOLBF, 0);
    const int status = dispatch(count, arguments);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    say("standard output: cannot write: %s", strerror(errno));
    return EXIT_FAILURE;
}
