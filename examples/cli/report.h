/* All that the command prints: results as text or JSON, and messages on standard error. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "platform.h"

/* One line on standard error, with control characters escaped. */
void say(const char *format, ...) PRINTF_LIKE(1);

/* A line there too, and an item of `warnings` in any JSON that follows. */
void warn(const char *message);

#define complain(...) (say(__VA_ARGS__), false)

struct report {
    FILE *to;
    bool json;
    bool started; /* the current object or list has a member */
    bool in_row;
};

struct report report_begin(FILE *to, bool json);
void report_end(struct report *report);

void report_text(struct report *report, const char *key, const char *value);
void report_integer(struct report *report, const char *key, int64_t value);
void report_unsigned(struct report *report, const char *key, uint64_t value);
void report_real(struct report *report, const char *key, double value);
void report_flag(struct report *report, const char *key, bool value);

/* What the library has written in the same format: lines, or the members of an object. */
void report_merge(struct report *report, const char *text);

/* An item of a list that is inside a row. */
void report_item(struct report *report, const char *value);

/* A list of rows, each with the same keys; or inside a row, a list of items. */
void report_begin_list(struct report *report, const char *key);
void report_end_list(struct report *report);
void report_begin_row(struct report *report);
void report_end_row(struct report *report);

#endif
