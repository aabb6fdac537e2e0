/* precessa for C99 and later: inspirals, quantities and mergers of black-hole binaries.
 *
 * No function needs a start-up call, allocates, prints or keeps state, so any thread may call any.
 * Each leaves the caller's floating-point flags and traps as they were, and sets none off.
 *
 * Start every struct that you fill from zeros, as `= {0}` or any other initialiser does. Later
 * versions keep the structs' sizes, and give meanings to `reserved` in which 0 is today's.
 */
#ifndef PRECESSA_H
#define PRECESSA_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Statuses ---- */

/* Success, and a call whose arguments cannot be used. All other statuses are positive,
 * and are the program's: `precessa columns` lists them. */
enum { PRECESSA_OK = 0, PRECESSA_BAD_CALL = -1 };

/* Whether a status is a failure, and not PRECESSA_OK or a note on a good result. A failure leaves
 * NaN in the results, unless it is tolerance_missed. */
int precessa_is_failure(int status);
/* The name of a status, such as "bad_q". */
const char* precessa_status_name(int status);
/* What a status means, in words. */
const char* precessa_status_meaning(int status);
/* The status with this name, such as "unbound"; PRECESSA_BAD_CALL if there is none. */
int precessa_status_named(const char* name);

/* The version of the library, as MAJOR.MINOR.PATCH. */
const char* precessa_version(void);

/* ---- Options ---- */

/* The methods, which are those of the program's --method. */
enum { PRECESSA_EXACT, PRECESSA_RK45, PRECESSA_ORBIT, PRECESSA_HYBRID, PRECESSA_ACCELERATED };
/* The orbit-averaged equations, which are those of the program's --model. */
enum { PRECESSA_MODEL_PAPER, PRECESSA_MODEL_LVK, PRECESSA_MODEL_PESUMMARY };

/* How to evolve. 0 stands for each default, and a null pointer for all of them. */
typedef struct precessa_options {
  uint64_t seed;    /* what is drawn depends only on this and on the index of the binary */
  int method;       /* PRECESSA_EXACT by default */
  int model;        /* of the orbit, hybrid and accelerated methods */
  double tolerance; /* of all methods but the exact one */
  double switch_at; /* of the hybrid, in M */
  double plunge;    /* of a merger: the a, in M, at which the fits take the spins; 10 by default */
  double reserved[11];
} precessa_options;

/* Why these options give PRECESSA_BAD_CALL; null if they do not. */
const char* precessa_options_problem(const precessa_options* options);

/* ---- Mergers, in your frame and units ---- */

/* Newton's constant and the speed of light, in your units of mass, length and time. */
typedef struct precessa_units {
  double G, c;
} precessa_units;

/* Two black holes, of which either may be the heavier. Give the orbit as l, a and e, or as position
 * and velocity, and leave the other 0. */
typedef struct precessa_pair {
  double m1, m2;
  double chi1[3], chi2[3];         /* dimensionless spins */
  double l[3], a, e;               /* L, of any length; semi-major axis; eccentricity */
  double position[3], velocity[3]; /* of one hole relative to the other */
  double reserved[5];
} precessa_pair;

/* The black hole that a merger leaves, in your frame and units. */
typedef struct precessa_remnant {
  double mass;
  double spin[3];   /* dimensionless */
  double kick[3];   /* its velocity relative to the pair's centre of mass */
  double normal[3]; /* the unit vector along L at the plunge */
  double delay;     /* from now to the merger */
  double reserved[4];
  int status;
} precessa_remnant;

/* Merges one pair, and gives the status. `index` tells this merger from your others, so
 * that its draws are its own. */
int precessa_merge(const precessa_pair* pair, const precessa_units* units,
                   const precessa_options* options, uint64_t index, precessa_remnant* remnant);

/* Merges many pairs. Pair i gets the index `first_index + i`. Gives the number of failures. */
size_t precessa_merge_many(size_t count, const precessa_pair* pairs, const precessa_units* units,
                           const precessa_options* options, uint64_t first_index,
                           precessa_remnant* remnants);

/* ---- Inspirals and quantities, with G = c = M = 1 and angles in radians ---- */

/* A binary at one point of its inspiral. */
typedef struct precessa_binary {
  double q; /* m2/m1; either hole may be the heavier */
  double chi1, chi2, theta1, theta2, deltaphi;
  double a, e;       /* a is in GM/c^2; with e = 0 it is the separation r, and may be infinite */
  double p;          /* a (1 - e^2); optional in a start, where it keeps the digits of 1 - e */
  double frequency;  /* of the second harmonic, in Hz; in a start, it is read only if a is 0 */
  double total_mass; /* in solar masses, with no redshift; only physical units need it */
  double lambda1, lambda2; /* tidal deformabilities, which are 0 for black holes */
  double reserved[3];
} precessa_binary;

/* Where an inspiral ends. Set one member, and leave the other 0. */
typedef struct precessa_target {
  double a;         /* in GM/c^2; may be infinite */
  double frequency; /* of the wave, in Hz */
} precessa_target;

/* A binary at its target. */
typedef struct precessa_arrival {
  precessa_binary binary; /* can be the next start; its frequency is that of the target */
  double t;               /* since the start, in GM/c^3; negative outwards */
  double reserved[6];
  int status;
} precessa_arrival;

/* Evolves one binary, and gives the status. An averaged precession gets a phase that is drawn. */
int precessa_evolve(const precessa_binary* start, const precessa_target* target,
                    const precessa_options* options, uint64_t index, precessa_arrival* arrival);

/* Evolves many binaries to one target. Binary i gets the index `first_index + i`. Gives the number
 * of failures. */
size_t precessa_evolve_many(size_t count, const precessa_binary* starts,
                            const precessa_target* target, const precessa_options* options,
                            uint64_t first_index, precessa_arrival* arrivals);

/* The program's note on the timing of that inspiral: past_target, longer_than_universe or
 * PRECESSA_OK. */
int precessa_timing_note(const precessa_binary* start, const precessa_arrival* arrival);

/* The number of the quantity with this name, such as "chieff"; -1 if there is none. Look it up at
 * run time, for it may differ between versions. */
int precessa_quantity_named(const char* name);

/* Sets `values[i]` to the quantity with the number `quantities[i]`, and gives the status. */
int precessa_describe(const precessa_binary* binary, size_t count, const int* quantities,
                      const precessa_options* options, uint64_t index, double* values);

/* The same at the ISCO, by PESummary's recipe, as `precessa posterior` gives "final_spin". Give the
 * binary by its frequency. The method and the model of the options are not used. */
int precessa_describe_at_isco(const precessa_binary* binary, size_t count, const int* quantities,
                              const precessa_options* options, uint64_t index, double* values);

#ifdef __cplusplus
}
#endif

#endif
