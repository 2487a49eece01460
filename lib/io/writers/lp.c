/* Writes the instance as a mixed-integer program. x_v_c is 1 if free vertex v has colour c, and
 * y_v_c may be 1 only if v has colour c and is happy. Fixed colours enter as constants. */
#include "io/stream/sink.h"

/* Some readers limit the length of a line. */
enum { TERMS_IN_LINE = 8 };

static bool may_have(const softmhv_colouring *colouring, int32_t vertex, int32_t colour)
{
    return !colouring->fixed[vertex] || colouring->colour[vertex] == colour;
}

static void write_name(struct sink *sink, const char *start, int32_t vertex, int32_t colour)
{
    sink_integer(sink, start, vertex);
    sink_integer(sink, "_", colour);
}

static void write_term(struct sink *sink, const char *start, int32_t vertex, int32_t colour,
                       int64_t *terms)
{
    if (++*terms % TERMS_IN_LINE == 0)
        sink_text(sink, "\n");
    write_name(sink, start, vertex, colour);
}

/* Each variable y, and with `with_x` each x too. */
static void write_all(struct sink *sink, const char *start_of_y, bool with_x)
{
    const softmhv_colouring *colouring = sink->colouring;
    int64_t terms = 0;
    for (int32_t v = 0; v < colouring->vertices && sink->error == 0; v++)
        for (int32_t colour = 0; colour < colouring->colours; colour++) {
            if (may_have(colouring, v, colour))
                write_term(sink, start_of_y, v, colour, &terms);
            if (with_x && !colouring->fixed[v])
                write_term(sink, " x_", v, colour, &terms);
        }
    sink_text(sink, "\n");
}

static void write_implication(struct sink *sink, int32_t vertex, int32_t colour, int32_t other)
{
    write_name(sink, " y_", vertex, colour);
    write_name(sink, " - x_", other, colour);
    sink_text(sink, " <= 0\n");
}

static void write_happiness(struct sink *sink, int32_t vertex, int32_t colour)
{
    const softmhv_colouring *colouring = sink->colouring;
    const struct neighbours around = graph_neighbours(sink->graph, vertex);
    int32_t lack = rho_need(sink->context->rho, around.count);
    int32_t free = 0;
    for (int32_t i = 0; i < around.count; i++) {
        free += !colouring->fixed[around.of[i]];
        lack -= colouring->fixed[around.of[i]] && colouring->colour[around.of[i]] == colour;
    }
    if (!colouring->fixed[vertex])
        write_implication(sink, vertex, colour, vertex);
    if (lack <= 0)
        return;
    /* When all free neighbours are needed, a row for each is a far tighter relaxation. */
    const bool tight = lack == free;
    if (!tight) {
        sink_integer(sink, " ", lack);
        write_name(sink, " y_", vertex, colour);
    }
    int64_t terms = 0;
    for (int32_t i = 0; lack <= free && i < around.count; i++) {
        if (colouring->fixed[around.of[i]])
            continue;
        if (tight)
            write_implication(sink, vertex, colour, around.of[i]);
        else
            write_term(sink, " - x_", around.of[i], colour, &terms);
    }
    if (!tight)
        sink_text(sink, " <= 0\n");
}

static void write_program(struct sink *sink)
{
    const softmhv_colouring *colouring = sink->colouring;
    const struct rho rho = sink->context->rho;
    sink_format(sink,
                "\\ Soft happy colouring at rho = %lld/%lld. Vertices and colours count from 0.\n"
                "\\ x_v_c: vertex v has colour c. y_v_c: it has, and it is happy.\n",
                (long long)rho.numerator, (long long)rho.denominator);
    /* `one` keeps the objective and the constraints from being empty. */
    sink_text(sink, "Maximize\n happy: 0 one");
    write_all(sink, " + y_", false);
    sink_text(sink, "Subject To\n one = 1\n");
    for (int32_t v = 0; v < colouring->vertices && sink->error == 0; v++) {
        int64_t terms = 0;
        for (int32_t colour = 0; !colouring->fixed[v] && colour < colouring->colours; colour++)
            write_term(sink, colour == 0 ? " x_" : " + x_", v, colour, &terms);
        if (!colouring->fixed[v])
            sink_text(sink, " = 1\n");
        for (int32_t colour = 0; colour < colouring->colours; colour++)
            if (may_have(colouring, v, colour))
                write_happiness(sink, v, colour);
    }
    sink_text(sink, "Binaries\n one");
    write_all(sink, " y_", true);
    sink_text(sink, "End\n");
}

softmhv_status softmhv_write_lp(softmhv_context *context, const char *path,
                                const softmhv_graph *graph, const softmhv_colouring *colouring)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    return status != SOFTMHV_OK ? status
                                : sink_write_file(context, path, graph, colouring, write_program);
}
