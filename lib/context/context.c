#include "context/context.h"

#include <math.h>
#include <stdlib.h>

#include "base/parallel.h"

softmhv_context *softmhv_context_new(void)
{
    softmhv_context *context = calloc(1, sizeof *context);
    if (!context)
        return NULL;
    context->rho = rho_from_fraction(1, 2);
    context->threads = 1;
    context->last_run.end = (softmhv_progress){.bound = -1, .accounts = context->last_run.accounts};
    parameters_set_defaults(context->parameters);
    return context;
}

void softmhv_context_free(softmhv_context *context)
{
    if (context)
        pool_close(&context->records.pool);
    free(context);
}

struct pool context_begin(softmhv_context *context, int64_t held)
{
    atomic_store(&context->budget.used, held);
    atomic_store(&context->budget.exceeded, false);
    return pool_open(&context->budget);
}

softmhv_status softmhv_context_set_rho(softmhv_context *context, double rho)
{
    if (!context || !(rho >= 0 && rho <= 1))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "rho is %g, but must be from 0 to 1",
                            rho);
    context->rho = rho_from_double(rho);
    return SOFTMHV_OK;
}

softmhv_status softmhv_context_set_rho_fraction(softmhv_context *context, int64_t numerator,
                                                int64_t denominator)
{
    if (!context || numerator < 0 || numerator > denominator || denominator == 0 ||
        denominator > RHO_MAX_DENOMINATOR)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "rho is %lld/%lld, but must be from 0 to 1, with a denominator from 1 "
                            "to 10^18",
                            (long long)numerator, (long long)denominator);
    context->rho = rho_from_fraction(numerator, denominator);
    return SOFTMHV_OK;
}

double softmhv_context_rho(const softmhv_context *context)
{
    return context ? context->rho.value : 0;
}

softmhv_status softmhv_context_set_seed(softmhv_context *context, uint64_t seed)
{
    if (!context)
        return SOFTMHV_ERROR_ARGUMENT;
    context->seed = seed;
    return SOFTMHV_OK;
}

softmhv_status softmhv_context_set_time_limit(softmhv_context *context, double seconds)
{
    if (!context || !(seconds >= 0 && seconds < INFINITY))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the time limit is %g, but must be finite and 0 or more", seconds);
    context->time_limit = seconds;
    return SOFTMHV_OK;
}

softmhv_status softmhv_context_set_threads(softmhv_context *context, int32_t threads)
{
    if (!context || threads < 0 || threads > MAX_THREADS)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the thread count is %d, but must be from 0 to %d", threads,
                            MAX_THREADS);
    context->threads = threads > 0 ? threads : parallel_cores();
    return SOFTMHV_OK;
}

int32_t softmhv_context_threads(const softmhv_context *context)
{
    return context ? context->threads : 0;
}

softmhv_status softmhv_context_set_memory_limit(softmhv_context *context, int64_t bytes)
{
    if (!context || bytes < 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the memory limit is %lld, but must be 0 or more", (long long)bytes);
    context->budget.limit = bytes;
    return SOFTMHV_OK;
}

static softmhv_status refuse(softmhv_context *context, const struct definition *definition,
                             const char *value)
{
    if (definition->words)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "%s is '%s', but must be one of: %s",
                            definition->name, value, definition->words);
    if (definition->most == 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "%s is '%.60s', but must be %s, in under %d bytes", definition->name,
                            value, definition->description, PARAMETER_TEXT_SIZE);
    return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                        "%s is '%s', but must be a %s from %.10g to %.10g", definition->name, value,
                        definition->whole ? "whole number" : "number", definition->least,
                        definition->most);
}

static bool leave_out(softmhv_context *context, const char *list)
{
    uint32_t bits = 0;
    const struct span unknown = techniques_parse(span_of(list), &bits);
    if (unknown.length > 0)
        return context_fail(
            context, false,
            "auto.without has '%.*s', which is no tactic or bound; the JSON of auto lists them",
            SHOWN(unknown));
    context->left_out = bits;
    return true;
}

softmhv_status softmhv_context_set_parameter(softmhv_context *context, const char *name,
                                             const char *value)
{
    if (!context || !name || !value)
        return context_fail_null(context, "name or value");
    for (int i = 0; i < PARAMETER_COUNT; i++) {
        if (strcmp(name, parameter_definition(i)->name) != 0)
            continue;
        double parsed = 0;
        if (!parameter_parse(parameter_definition(i), value, &parsed))
            return refuse(context, parameter_definition(i), value);
        if (i == PARAMETER_KERNEL && !bit_kernel_select((enum kernel_choice)parsed))
            return context_fail(context, SOFTMHV_ERROR_UNSUPPORTED,
                                "this CPU cannot run the %s kernel", value);
        if (i == PARAMETER_AUTO_WITHOUT && !leave_out(context, value))
            return SOFTMHV_ERROR_ARGUMENT;
        context->parameters[i] = parsed;
        if (i >= FIRST_TEXT_PARAMETER)
            memcpy(context->texts[i - FIRST_TEXT_PARAMETER], value, strlen(value) + 1);
        return SOFTMHV_OK;
    }
    return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no parameter '%s'", name);
}

softmhv_status softmhv_context_set_progress_callback(softmhv_context *context,
                                                     softmhv_progress_callback callback,
                                                     void *user_data, double interval)
{
    if (!context || !(interval >= 0))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "the progress interval is %g, but must be 0 or more", interval);
    context->on_progress = callback;
    context->progress_data = user_data;
    context->progress_interval = interval;
    return SOFTMHV_OK;
}

softmhv_status softmhv_context_set_improvement_callback(softmhv_context *context,
                                                        softmhv_progress_callback callback,
                                                        void *user_data)
{
    if (!context)
        return SOFTMHV_ERROR_ARGUMENT;
    context->on_improvement = callback;
    context->improvement_data = user_data;
    return SOFTMHV_OK;
}

softmhv_status softmhv_context_set_warning_callback(softmhv_context *context,
                                                    softmhv_warning_callback callback,
                                                    void *user_data)
{
    if (!context)
        return SOFTMHV_ERROR_ARGUMENT;
    context->on_warning = callback;
    context->warning_data = user_data;
    return SOFTMHV_OK;
}

void softmhv_context_interrupt(softmhv_context *context)
{
    if (context)
        atomic_store(&context->interrupted, true);
}

void softmhv_context_clear_interrupt(softmhv_context *context)
{
    if (context)
        atomic_store(&context->interrupted, false);
}

softmhv_stop_reason softmhv_context_stop_reason(const softmhv_context *context)
{
    return context ? context->last_run.stop_reason : SOFTMHV_STOP_FINISHED;
}

int32_t softmhv_context_happy(const softmhv_context *context)
{
    return context ? context->last_run.end.happy : 0;
}

int32_t softmhv_context_upper_bound(const softmhv_context *context)
{
    return context ? context->last_run.end.bound : -1;
}

const char *softmhv_context_bound_argument(const softmhv_context *context)
{
    return context ? context->last_run.argument : NULL;
}

const char *softmhv_context_reading(const softmhv_context *context, int32_t file)
{
    return context && file >= 0 && file < LENGTH(context->readings) && context->readings[file][0]
               ? context->readings[file]
               : NULL;
}

double softmhv_context_seconds(const softmhv_context *context)
{
    return context ? context->last_run.end.seconds : 0;
}

const softmhv_progress *softmhv_context_last_progress(const softmhv_context *context)
{
    return context ? &context->last_run.end : NULL;
}
