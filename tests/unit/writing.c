/* Writers: the exact text, the way back, and failures that damage nothing. */
#include <locale.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support.h"

static const char AWKWARD[] = "from,to\n=1+1,\"a,b\"\n-5,\"q\"\"\"\n@x,-5\n'=y,''=z\n\"#h\",-5\n";

START_TEST(csv_quotes_and_guards)
{
    OK(load_text(AWKWARD, "node,class\n-5,+red\n"));
    solve("ls");
    OK(softmhv_write_colouring(context, "out", graph, colouring));
    ck_assert_str_eq(read_file("out"), "vertex,colour,happy\n\"#h\",'+red,1\n''=z,'+red,1\n"
                                       "-5,'+red,1\n'=1+1,'+red,1\n'=y,'+red,1\n'@x,'+red,1\n"
                                       "\"a,b\",'+red,1\n\"q\"\"\",'+red,1\n");
    warnings[0] = '\0';
    forget_free_colours();
    OK(softmhv_read_colouring(context, "out", graph, colouring));
    SAME_BYTES(colours_now(), ((int32_t[8]){0}), sizeof(int32_t[8]));
    ck_assert_str_eq(warnings, "");
    set("formula-guard", "no");
    OK(softmhv_write_colouring(context, "out", graph, colouring));
    CONTAINS(read_file("out"), "\n=1+1,+red,1\n");
}
END_TEST

START_TEST(dimacs_reads_back_in_both_dialects)
{
    for (int trial = 0; trial < 100; trial++) {
        struct plain plain;
        plain_draw(&plain, 20, 4);
        load_plain(&plain);
        set("index-base", trial % 2 ? "0" : "1");
        OK(softmhv_write_dimacs(context, "out", graph, colouring));
        set("index-base", "auto");
        unload();
        OK(softmhv_read(context, "out", NULL, &graph, &colouring));
        ck_assert_int_eq(softmhv_colouring_colours(colouring), plain.k);
        solve("ls");
        plain_ls(&plain);
        SAME_BYTES(colours_now(), plain.colour, plain.n * sizeof *plain.colour);
    }
}
END_TEST

/* Everything that has a decimal point, read and written. */
static char *transcript(void)
{
    char *text = NULL;
    char *model = NULL;
    set("memetic.mutation", "0.25");
    load_model(30, 3, 0.5, 0.125, 1, NULL);
    OK(softmhv_write_dimacs(context, "model", graph, colouring));
    unload();
    OK(softmhv_read(context, "model", NULL, &graph, &colouring));
    OK(softmhv_write_dimacs(context, "model", graph, colouring));
    model = strdup(read_file("model"));
    solve("communities");
    OK(softmhv_write_colouring(context, "out", graph, colouring));
    REFUSED(softmhv_context_set_rho(context, 1.5), "1.5");
    ck_assert_int_gt(asprintf(&text, "%s%s", model, read_file("out")), 0);
    free(model);
    return text;
}

START_TEST(a_decimal_comma_locale_changes_nothing)
{
    char *expected = transcript();
    CONTAINS(expected, "c parameters= 30 3 0.5 0.125 0 1\n");
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "de_DE.UTF-8"));
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    char *found = transcript();
    ck_assert(strcmp(found, expected) == 0);
    free(expected);
    free(found);
}
END_TEST

START_TEST(a_failed_write_keeps_the_old_file)
{
    load_model(20000, 4, 0.001, 0, 1, NULL);
    ck_assert_int_eq(mkdir("folder", 0700), 0);
    write_file("folder/out", "precious");
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, limit.rlim_max});
    const softmhv_status status = softmhv_write_dimacs(context, "folder/out", graph, colouring);
    setrlimit(RLIMIT_FSIZE, &limit);
    FAILS(status, SOFTMHV_ERROR_IO, "folder/out: cannot write");
    ck_assert_str_eq(read_file("folder/out"), "precious");
    ck_assert_msg(remove("folder/out") == 0 && rmdir("folder") == 0, "a draft is left");
    FAILS(softmhv_write_dot(context, "folder/out", graph, colouring), SOFTMHV_ERROR_IO, "No such");
    FAILS(softmhv_write_lp(context, "/dev/full", graph, colouring), SOFTMHV_ERROR_IO, "No space");
}
END_TEST

START_TEST(a_closed_pipe_is_an_error_not_a_signal)
{
    int ends[2];
    load_model(20, 2, 0.5, 0, 1, NULL);
    ck_assert(pipe(ends) == 0 && close(ends[0]) == 0 && dup2(ends[1], STDOUT_FILENO) >= 0);
    FAILS(softmhv_write_colouring(context, "-", graph, colouring), SOFTMHV_ERROR_IO, "Broken pipe");
}
END_TEST

START_TEST(a_link_and_its_permissions_survive)
{
    struct stat file;
    load_model(20, 2, 0.5, 0, 1, NULL);
    write_file("target", "old");
    ck_assert(chmod("target", 0600) == 0 && symlink("target", "link") == 0);
    OK(softmhv_write_colouring(context, "link", graph, colouring));
    CONTAINS(read_file("target"), "vertex,colour,happy\n");
    ck_assert(stat("target", &file) == 0 && (file.st_mode & 0777) == 0600);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, csv_quotes_and_guards);
    tcase_add_test(tests, dimacs_reads_back_in_both_dialects);
    /* WebAssembly has no locales, limits or signals. */
    if (IS_WEBASSEMBLY)
        return;
    tcase_add_test(tests, a_decimal_comma_locale_changes_nothing);
    tcase_add_test(tests, a_failed_write_keeps_the_old_file);
    tcase_add_test(tests, a_closed_pipe_is_an_error_not_a_signal);
    tcase_add_test(tests, a_link_and_its_permissions_survive);
}
