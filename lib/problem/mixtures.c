#include "problem/mixtures.h"

/* A member takes at most two slots, and a third of the table stays empty. */
static int64_t slots_for(const struct term *term)
{
    int64_t slots = 4;
    while (slots < 3 * (int64_t)term->members.count)
        slots *= 2;
    return slots;
}

int64_t mixtures_bytes(const struct term *term, int32_t colours)
{
    const int64_t row = (int64_t)sizeof(int32_t) * colours;
    return row + (term->values <= MOST_ROW_VALUES
                      ? row * term->values
                      : slots_for(term) * (int64_t)sizeof(struct mixture_slot));
}

struct mixtures mixtures_open(const struct term *term, int32_t colours, struct pool *pool)
{
    struct mixtures mixtures = {term->values, colours,
                                .top = pool_array(pool, colours, sizeof(int32_t))};
    if (term->values <= MOST_ROW_VALUES) {
        mixtures.rows = pool_array(pool, (int64_t)colours * term->values, sizeof(int32_t));
    } else {
        mixtures.slots = pool_array(pool, slots_for(term), sizeof *mixtures.slots);
        mixtures.mask = (uint64_t)slots_for(term) - 1;
    }
    return mixtures;
}

void mixtures_clear(struct mixtures *mixtures)
{
    fill_int32(mixtures->top, 0, mixtures->colours);
    if (mixtures->slots)
        memset(mixtures->slots, 0, (size_t)(mixtures->mask + 1) * sizeof *mixtures->slots);
    else
        fill_int32(mixtures->rows, 0, (int64_t)mixtures->colours * mixtures->values);
}

static uint64_t home_of(const struct mixtures *mixtures, int32_t colour, int32_t key)
{
    const uint64_t mixed = ((uint64_t)colour << 32 | (uint32_t)key) * UINT64_C(0x9e3779b97f4a7c15);
    return (mixed ^ mixed >> 32) & mixtures->mask;
}

/* The slot that has the key, or the empty one where it would go. */
static struct mixture_slot *find(const struct mixtures *mixtures, int32_t colour, int32_t key)
{
    for (uint64_t at = home_of(mixtures, colour, key);; at = (at + 1) & mixtures->mask) {
        struct mixture_slot *slot = &mixtures->slots[at];
        if (slot->count == 0 || (slot->colour == colour && slot->key == key))
            return slot;
    }
}

/* Returns the new count. The slots behind one that falls empty are placed again. */
static int32_t add(struct mixtures *mixtures, int32_t colour, int32_t key, int32_t step)
{
    struct mixture_slot *slot = find(mixtures, colour, key);
    const int32_t count = slot->count + step;
    *slot = (struct mixture_slot){colour, key, count};
    for (uint64_t at = (uint64_t)(slot - mixtures->slots + 1) & mixtures->mask;
         count == 0 && mixtures->slots[at].count > 0; at = (at + 1) & mixtures->mask) {
        const struct mixture_slot moved = mixtures->slots[at];
        mixtures->slots[at].count = 0;
        *find(mixtures, moved.colour, moved.key) = moved;
    }
    return count;
}

bool mixtures_changes_top_in_slots(const struct mixtures *mixtures, int32_t colour, int32_t value,
                                   int32_t step)
{
    const int32_t top = mixtures->top[colour];
    return find(mixtures, colour, value)->count == top &&
           (step > 0 || find(mixtures, colour, -top)->count == 1);
}

void mixtures_step(struct mixtures *mixtures, int32_t colour, int32_t value, int32_t step)
{
    mixtures->top[colour] += mixtures_top_change(mixtures, colour, value, step);
    if (!mixtures->slots) {
        mixtures->rows[(int64_t)colour * mixtures->values + value] += step;
        return;
    }
    const int32_t count = add(mixtures, colour, value, step);
    if (count - step > 0)
        add(mixtures, colour, step - count, -1);
    if (count > 0)
        add(mixtures, colour, -count, 1);
}
