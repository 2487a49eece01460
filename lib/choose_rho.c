/* Chooses a rho from the communities of an instance, with the public functions. */
#include <math.h>

#include "core/colouring.h"

/* This share of xi-tilde leaves most vertices of the communities happy. */
static const double MARGIN = 0.95;

/* Rules and the tie-break are for the colouring, and say nothing of the graph's communities. Nor
 * are the warnings on their confidence wanted. */
static softmhv_status fit_communities(softmhv_context *context, const softmhv_graph *graph,
                                      softmhv_colouring *groups, int32_t *k, double *p, double *q)
{
    const softmhv_warning_callback on_warning = context->on_warning;
    const double tie_break = context->parameters[PARAMETER_TIE_BREAK];
    rules_truncate(groups, 0);
    groups->rules.edge_cost = 0;
    groups->rules.load = NULL;
    context->on_warning = NULL;
    context->parameters[PARAMETER_TIE_BREAK] = TIE_BREAK_NONE;
    const softmhv_status status = softmhv_communities(context, graph, groups);
    context->on_warning = on_warning;
    context->parameters[PARAMETER_TIE_BREAK] = tie_break;
    return status != SOFTMHV_OK ? status : softmhv_estimate_model(context, graph, groups, k, p, q);
}

softmhv_status softmhv_choose_rho(softmhv_context *context, const softmhv_graph *graph,
                                  const softmhv_colouring *colouring, int32_t *k, double *p,
                                  double *q)
{
    softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!k || !p || !q)
        return context_fail_null(context, "k, p or q");
    if (graph->edges == 0 || graph_is_directed(graph) ||
        !memchr(colouring->fixed, true, (size_t)graph->vertices))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "rho auto needs a graph with edges, that is undirected and has labels");
    softmhv_colouring *groups = NULL;
    double mu = 0;
    double xi_tilde = 0;
    status = softmhv_colouring_copy(context, colouring, &groups);
    if (status == SOFTMHV_OK)
        status = fit_communities(context, graph, groups, k, p, q);
    softmhv_colouring_free(groups);
    if (status == SOFTMHV_OK)
        status = softmhv_thresholds(context, *k, *p, *q, &mu, &xi_tilde, NULL);
    const double aim = fmax(MARGIN * xi_tilde, mu < xi_tilde ? (mu + xi_tilde) / 2 : 0);
    const double scale = aim > 0 ? pow(10, 2 - floor(log10(aim))) : 1;
    return status != SOFTMHV_OK ? status
                                : softmhv_context_set_rho(context, floor(aim * scale) / scale);
}
