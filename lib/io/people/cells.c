/* Finds the people in a cell. Any sign parts names, so signs need no list. A stretch between signs
 * is tried whole, then with the next (as in "Surname, Forename"), and only then word by word. */
#include "io/gather/lookalikes.h"
#include "io/people/matcher.h"

enum { LONGEST_RUN = 6 };

struct finding {
    struct matcher *matcher;
    const struct word *words;
    int32_t count;
};

static void add(struct finding *finding, struct mention mention)
{
    if (mention.person >= 0 || !is_placeholder(mention.text))
        finding->matcher->mentions[finding->count++] = mention;
}

/* The end of the longest whole name that starts at a word, or that word itself. */
static int32_t end_of_name(struct finding *finding, int32_t first, int32_t end)
{
    for (end = min32(end, first + LONGEST_RUN); end > first; end--)
        if (matcher_find_words(finding->matcher, first, end, false).person >= 0)
            break;
    return end;
}

static bool is_lower_case(struct word word)
{
    return span_equals(word.folded, word.typed) && !is_digit(word.typed.start[0]);
}

/* A name of one word could be part of a stranger's, so it counts only if all the words are names. A
 * word in lower case between two names joins them. */
static void find_in_words(struct finding *finding, int32_t first, int32_t end)
{
    const struct mention whole = matcher_find_words(finding->matcher, first, end, true);
    if (whole.person != NOBODY) {
        add(finding, whole);
        return;
    }
    int32_t covered = first;
    while (covered < end && end_of_name(finding, covered, end) > covered)
        covered = end_of_name(finding, covered, end);
    int32_t left = first;
    for (int32_t at = first; at < end;) {
        const int32_t after = end_of_name(finding, at, end);
        if (after - at < (covered == end ? 1 : 2)) {
            at++;
            continue;
        }
        if (left < at && !(left > first && at - left == 1 && is_lower_case(finding->words[left]) &&
                           matcher_find_words(finding->matcher, left, at, true).person == NOBODY))
            add(finding, matcher_find_words(finding->matcher, left, at, true));
        add(finding, matcher_find_words(finding->matcher, at, after, false));
        left = at = after;
    }
    if (left < end)
        add(finding, matcher_find_words(finding->matcher, left, end, true));
}

static bool is_conjunction(struct word word, bool is_inside)
{
    return word_is_among(word.folded, span_of("and or")) ||
           (is_inside && is_lower_case(word) &&
            word_is_among(word.folded, span_of("und oder et ou en og och y e i also plus")));
}

static void find_in_stretch(struct finding *finding, int32_t first, int32_t end)
{
    for (int32_t at = first, start = first; at <= end; at++) {
        if (at < end && !is_conjunction(finding->words[at], at > start && at + 1 < end))
            continue;
        if (at > start)
            find_in_words(finding, start, at);
        start = at + 1;
    }
}

static int32_t end_of_stretch(const struct words *words, int32_t first)
{
    while (++first < words->count && !words->list[first].follows_break)
        continue;
    return min32(first, words->count);
}

int32_t matcher_find_all(struct matcher *matcher, struct span cell)
{
    const struct words *words = matcher->split;
    struct finding finding = {matcher, words->list, 0};
    const struct mention whole = matcher_find(matcher, cell);
    if (cell.length == 0 || (!(whole.is_whole && whole.person >= 0) && is_placeholder(cell)))
        return 0;
    if (matcher->only ||
        (whole.person != NOBODY && (whole.is_whole || end_of_stretch(words, 0) == words->count))) {
        matcher->mentions[0] = whole;
        return 1;
    }
    const bool surnames_lead = 2 * (int64_t)matcher->with_commas > matcher_people(matcher);
    for (int32_t first = 0, end; first < words->count; first = end) {
        end = end_of_stretch(words, first);
        const int32_t further = end_of_stretch(words, end);
        const struct mention alone = matcher_find_words(matcher, first, end, true);
        const struct mention both = matcher_find_words(matcher, first, further, surnames_lead);
        const bool is_stranger = surnames_lead && alone.person < 0 && end - first == 1 &&
                                 alone.text.start[alone.text.length - (end == words->count)] == ',';
        if (further > end && !(alone.person >= 0 && alone.is_whole) &&
            (both.person >= 0 || is_stranger)) {
            add(&finding, both);
            end = further;
        } else if (alone.person != NOBODY) {
            add(&finding, alone);
        } else {
            find_in_stretch(&finding, first, end);
        }
    }
    return finding.count;
}
