/* The softmhv command. */
#include <errno.h>
#include <softmhv.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"
#include "progress.h"
#include "report.h"
#include "suggest.h"

static const struct command *const COMMANDS[] = {&SOLVE,    &COMMUNITIES, &GROUPS,     &INSPECT,
                                                 &EVALUATE, &GENERATE,    &THRESHOLDS, &EXPERIMENT,
                                                 &EXPORT,   &ALGORITHMS,  NULL};

static void print_help(FILE *to)
{
    fputs("Usage: softmhv COMMAND [OPTION...]\n\n"
          "Soft happy colouring: from a few known colours, colour a graph so that most vertices\n"
          "share their colour with at least a proportion rho of their neighbours.\n\nCommands:\n",
          to);
    for (const struct command *const *each = COMMANDS; *each; each++)
        fprintf(to, "  %-13s%s\n", (*each)->name, (*each)->summary);
    fputs("\nTo find the real groups that some labels stand for:\n"
          "  softmhv communities edges.csv --labels known.csv --output groups.csv\n"
          "To place people in even groups, each with someone that they named:\n"
          "  softmhv groups wishes.csv --groups 4 --output groups.csv\n"
          "To make the most vertices happy, in classes of about one size:\n"
          "  softmhv solve graph.col --rho 0.6 --sizes 5% --output colours.csv\n\n"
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
    struct suggestion suggestion = suggestion_for(arguments[1], strlen(arguments[1]), "");
    suggestion_offer(&suggestion, "--help");
    suggestion_offer(&suggestion, "--version");
    for (const struct command *const *each = COMMANDS; *each; each++) {
        struct options options;
        suggestion_offer(&suggestion, (*each)->name);
        if (strcmp(arguments[1], (*each)->name) != 0)
            continue;
        if (!options_parse(&options, *each, count - 2, arguments + 2))
            return EXIT_USAGE;
        if (!options.wants_help)
            return (*each)->run(&options);
        options_print_help(*each);
        return EXIT_SUCCESS;
    }
    say("there is no command '%s'%s; see 'softmhv --help'", arguments[1], suggestion.text);
    return EXIT_USAGE;
}

int main(int count, char **arguments)
{
    arguments = platform_start(&count, arguments);
    const int status = dispatch(count, arguments);
    progress_replace("");
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    say("standard output: cannot write: %s", strerror(errno));
    return EXIT_FAILURE;
}
