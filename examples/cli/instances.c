#include "instances.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "report.h"

static const char LABELS[] = ".labels.csv", TRUTH[] = ".truth.csv";

struct gathering {
    struct instances *instances;
    const char *output; /* may be NULL */
};

static bool add_input(const struct gathering *gathering, struct strings *list, const char *path)
{
    if (gathering->output && *path && is_same_file(path, gathering->output))
        return complain("%s: refusing to write over an input; choose another --output", path);
    return strings_add(list, path, strlen(path));
}

/* NAME.labels.csv goes with NAME.col, and with NAME.col.gz. The longest NAME comes first. */
static bool add_companion(const struct gathering *gathering, struct strings *list,
                          const char *graph, const char *ending)
{
    struct text path = {0};
    bool found = false;
    for (size_t stem = strlen(graph); !found && !path.failed && stem > 0 && graph[stem] != '/';
         stem--) {
        if (graph[stem] != '.' && graph[stem] != '\0')
            continue;
        path.size = 0;
        text_add(&path, "%.*s%s", (int)stem, graph, ending);
        found = !path.failed && file_kind(path.bytes) == FILE_REGULAR;
    }
    const bool added = !path.failed && add_input(gathering, list, found ? path.bytes : "");
    free(path.bytes);
    return added;
}

static bool add_graph(const struct gathering *gathering, const char *path, const char *folder)
{
    struct instances *instances = gathering->instances;
    if (strpbrk(path, "\r\n") || strcmp(path, "-") == 0)
        return complain("'%s' cannot name a row; rename the file", path);
    return add_input(gathering, &instances->graphs, path) &&
           strings_add(&instances->folders, folder, strlen(folder)) &&
           add_companion(gathering, &instances->labels, path, LABELS) &&
           add_companion(gathering, &instances->truths, path, TRUTH);
}

static bool ends_with(const char *name, const char *ending)
{
    return strlen(name) >= strlen(ending) &&
           strcasecmp(name + strlen(name) - strlen(ending), ending) == 0;
}

static void take_name(void *names, const char *name)
{
    static const char *const NOT_GRAPHS[] = {LABELS, TRUTH, ".plan", ".sums", ".md", "~"};
    static const char *const NOTES[] = {".", "readme", "licen", "copying"};
    bool skipped = false;
    for (size_t i = 0; i < sizeof NOT_GRAPHS / sizeof *NOT_GRAPHS; i++)
        skipped |= ends_with(name, NOT_GRAPHS[i]);
    for (size_t i = 0; i < sizeof NOTES / sizeof *NOTES; i++)
        skipped |= strncasecmp(name, NOTES[i], strlen(NOTES[i])) == 0;
    if (!skipped)
        strings_add(names, name, strlen(name));
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Results may lie beside the graphs: this experiment's, or those of another shard. */
static bool is_results_file(const char *path)
{
    static const char START[] = "instance,algorithm,seed,";
    char found[sizeof START] = "";
    FILE *file = file_open(path, "rb");
    const bool is_read = file && fread(found, sizeof START - 1, 1, file) == 1;
    if (file)
        fclose(file);
    return is_read && strcmp(found, START) == 0;
}

static bool add_folder(const struct gathering *gathering, const char *folder)
{
    const int64_t before = gathering->instances->graphs.count;
    struct strings names = {0};
    struct text path = {0};
    bool fine = (folder_list(folder, take_name, &names) ||
                 complain("%s: cannot open: %s", folder, strerror(errno))) &&
                !names.failed;
    if (names.count > 0)
        qsort(names.items, (size_t)names.count, sizeof *names.items, compare_names);
    for (int64_t i = 0; fine && i < names.count; i++) {
        path.size = 0;
        text_add(&path, ends_with(folder, "/") ? "%s%s" : "%s/%s", folder, names.items[i]);
        fine =
            !path.failed && (file_kind(path.bytes) != FILE_REGULAR || is_results_file(path.bytes) ||
                             (gathering->output && is_same_file(path.bytes, gathering->output)) ||
                             add_graph(gathering, path.bytes, folder));
    }
    free(path.bytes);
    strings_free(&names);
    return fine && (gathering->instances->graphs.count > before ||
                    complain("%s: the folder has no graphs", folder));
}

static bool add_path(const struct gathering *gathering, const char *path)
{
    return file_kind(path) == FILE_FOLDER ? add_folder(gathering, path)
                                          : add_graph(gathering, path, "");
}

static bool add_listed(const struct gathering *gathering, const char *path)
{
    FILE *list = strcmp(path, "-") == 0 ? stdin : file_open(path, "rb");
    if (!list)
        return complain("%s: cannot open: %s", path, strerror(errno));
    struct text line = {0};
    bool fine = true;
    while (fine && text_read_line(&line, list)) {
        line.bytes[strcspn(line.bytes, "\r\n")] = '\0';
        const char *name =
            strncmp(line.bytes, "\xef\xbb\xbf", 3) == 0 ? line.bytes + 3 : line.bytes;
        fine = !*name || add_path(gathering, name);
    }
    if (fine && (ferror(list) || gathering->instances->graphs.count == 0))
        fine = complain("%s: %s", path, ferror(list) ? strerror(errno) : "the list is empty");
    free(line.bytes);
    if (list != stdin)
        fclose(list);
    return fine && !line.failed;
}

bool instances_open(struct instances *instances, const struct options *options)
{
    const struct gathering gathering = {instances, options->value[OPTION_OUTPUT]};
    for (int i = 0; i < options->operand_count; i++)
        if (!add_path(&gathering, options->operands[i]))
            return false;
    return !options->value[OPTION_LIST] || add_listed(&gathering, options->value[OPTION_LIST]);
}

void instances_close(struct instances *instances)
{
    strings_free(&instances->graphs);
    strings_free(&instances->labels);
    strings_free(&instances->truths);
    strings_free(&instances->folders);
}
