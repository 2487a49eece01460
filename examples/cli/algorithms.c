#include <softmhv.h>
#include <stdlib.h>

#include "options.h"
#include "report.h"

static void print_text(void)
{
    puts("Algorithms, which + joins into a pipeline such as growth+rls:");
    for (int32_t i = 0; softmhv_algorithm_name(i); i++)
        printf("  %-12s %s\n", softmhv_algorithm_name(i), softmhv_algorithm_description(i));
    puts("\nParameters for --set, with their defaults:");
    for (int32_t i = 0; softmhv_parameter_name(i); i++)
        printf("  %s=%s\n      %s\n", softmhv_parameter_name(i), softmhv_parameter_default(i),
               softmhv_parameter_description(i));
}

static void print_json(void)
{
    struct report report = report_begin(stdout, true);
    report_begin_list(&report, "algorithms");
    for (int32_t i = 0; softmhv_algorithm_name(i); i++) {
        report_begin_row(&report);
        report_text(&report, "name", softmhv_algorithm_name(i));
        report_text(&report, "description", softmhv_algorithm_description(i));
        report_end_row(&report);
    }
    report_end_list(&report);
    report_begin_list(&report, "parameters");
    for (int32_t i = 0; softmhv_parameter_name(i); i++) {
        report_begin_row(&report);
        report_text(&report, "name", softmhv_parameter_name(i));
        report_text(&report, "default", softmhv_parameter_default(i));
        report_text(&report, "description", softmhv_parameter_description(i));
        report_end_row(&report);
    }
    report_end_list(&report);
    report_end(&report);
}

static int run(const struct options *options)
{
    if (options->value[OPTION_JSON])
        print_json();
    else
        print_text();
    return EXIT_SUCCESS;
}

static const struct accepted ACCEPTED[] = {{.option = OPTION_JSON}, {.option = OPTION_END}};

const struct command ALGORITHMS = {.name = "algorithms",
                                   .summary = "list the algorithms and their parameters",
                                   .usage = " [--json]",
                                   .details = "Lists the names for --algorithm and for --set.",
                                   .accepted = ACCEPTED,
                                   .run = run};
