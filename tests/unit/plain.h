/* The definitions and the paper's algorithms, written as directly as possible on an adjacency
 * matrix. Nothing here uses the library. */
#ifndef TESTS_PLAIN_H
#define TESTS_PLAIN_H

#include <stdbool.h>
#include <stdint.h>

enum { PLAIN_VERTICES = 160, PLAIN_COLOURS = 40 };

struct plain {
    int n, k;
    int numerator, denominator; /* of rho */
    bool joined[PLAIN_VERTICES][PLAIN_VERTICES];
    int32_t precolour[PLAIN_VERTICES];
    int32_t colour[PLAIN_VERTICES];
};

/* Uniform below `bound`, from one fixed sequence. */
int draw(int bound);

/* From edgeless to dense, often disconnected, and with any rho. Free vertices are uncoloured. */
void plain_draw(struct plain *plain, int most_vertices, int most_colours);

/* Gives a random colour to about this share of the free vertices. */
void plain_scribble(struct plain *plain, int percent);

int plain_shortfall(const struct plain *plain, int vertex);
bool plain_is_happy(const struct plain *plain, int vertex);
int plain_happy(const struct plain *plain);

/* By trying every colouring. */
int plain_optimum(struct plain *plain);

void plain_greedy(struct plain *plain);
void plain_ngc(struct plain *plain);
void plain_lmc(struct plain *plain);
void plain_growth(struct plain *plain);
void plain_ls(struct plain *plain);
void plain_rls(struct plain *plain);
void plain_els(struct plain *plain);

#endif
