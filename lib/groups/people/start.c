#include "groups/people/start.h"

#include <stdio.h>

struct renaming {
    struct span before, now; /* `now` is empty for someone who has left */
};

static struct span take_until(struct span *text, char end)
{
    const char *found = memchr(text->start, end, (size_t)text->length);
    const struct span taken = {text->start, found ? (int32_t)(found - text->start) : text->length};
    *text = span_after(*text, taken.length + (found != NULL));
    return span_trim(taken);
}

static struct renaming take_renaming(struct span *list)
{
    struct span item = take_until(list, ';');
    const struct span before = take_until(&item, '=');
    return (struct renaming){before, span_trim(item)};
}

static struct span renamings_of(const softmhv_context *context)
{
    struct span list;
    return context_text(context, PARAMETER_RENAMED, &list) ? list : span_of("");
}

bool start_learn_renamed(struct matcher *matcher, struct source *source)
{
    for (struct span list = renamings_of(source->context); list.length > 0;) {
        const struct renaming renaming = take_renaming(&list);
        const int32_t person = matcher_find(matcher, renaming.now).person;
        if (renaming.now.length > 0 && person < 0)
            return source_fail(source, SOFTMHV_ERROR_ARGUMENT, 0,
                               "--renamed has '%.*s', but nobody is called that now",
                               SHOWN(renaming.now));
        if (person >= 0)
            matcher_add_alias(matcher, renaming.before, person);
    }
    return true;
}

static bool is_said_to_have_left(const softmhv_context *context, struct span name)
{
    for (struct span list = renamings_of(context); list.length > 0;)
        if (span_equals(take_renaming(&list).before, name))
            return true;
    return false;
}

static bool check_leaver(struct matcher *joiners, struct source *source, struct note note)
{
    /* A doubt moves the texts of the notes. */
    char name[SOFTMHV_NAME_SIZE];
    char answers[2][2 * SOFTMHV_NAME_SIZE];
    snprintf(name, sizeof name, "%s", source->context->records.note_texts + note.text);
    int32_t joiner = matcher_find(joiners, span_of(name)).person;
    joiner = joiner >= 0 ? joiner : matcher_nearest(joiners, span_of(name), true);
    /* The new name may be a part of the old one. */
    if (joiner < 0 && matcher_find_all(joiners, span_of(name)) > 0)
        joiner = joiners->mentions[0].person;
    if (joiner < 0 || is_said_to_have_left(source->context, span_of(name)))
        return true;
    const struct span match = names_get(matcher_names(joiners), joiner, NULL);
    snprintf(answers[0], sizeof answers[0], "%s=%.*s", name, match.length, match.start);
    snprintf(answers[1], sizeof answers[1], "%s=", name);
    const struct doubt doubt = {"renamed",
                                note.line,
                                note.column,
                                span_of(name),
                                match,
                                {{PARAMETER_RENAMED, answers[0], "takes them for one person"},
                                 {PARAMETER_RENAMED, answers[1], "takes them for two"}}};
    return source_doubt(source, &doubt,
                        "'%.60s' has left and '%.*s' has joined, unless they are one person", name,
                        SHOWN(match));
}

bool start_account(const struct matcher *everyone, struct source *source, const int32_t *colour)
{
    const struct records *records = &source->context->records;
    const int32_t notes = records->note_count;
    struct matcher joiners;
    bool fine = matcher_open(&joiners, source->context);
    for (int32_t person = 0; fine && person < matcher_people(everyone); person++) {
        char room[INTEGER_TEXT_SIZE];
        const struct span name = names_get(matcher_names(everyone), person, room);
        if (colour[person] != SOFTMHV_UNCOLOURED)
            continue;
        matcher_add(&joiners, name, true);
        fine = source_note(source, "joined", 0, -1, name, span_of(""));
    }
    for (int32_t i = 0; fine && !joiners.is_exact && i < notes; i++)
        if (strcmp(records->notes[i].kind, "left") == 0)
            fine = check_leaver(&joiners, source, records->notes[i]);
    if (matcher_has_failed(&joiners))
        source_fail_memory(source);
    matcher_close(&joiners);
    return source_settle(source);
}
