#include <precessa.h>

#include <stdio.h>

int main(void) {
  const precessa_units units = {.G = 887.1278674, .c = 299792.458}; /* Msun, AU and km/s */
  const precessa_options options = {.seed = 7};
  const precessa_pair pair = {.m1 = 30,
                              .m2 = 20,
                              .chi1 = {0.3, -0.4, 0.5},
                              .chi2 = {-0.6, 0.1, 0.2},
                              .position = {0.06, 0, 0.08},
                              .velocity = {0, 200, 0}};
  const uint64_t mergers_so_far = 0;

  precessa_remnant remnant;
  const int status = precessa_merge(&pair, &units, &options, mergers_so_far, &remnant);
  if (status != PRECESSA_OK) fprintf(stderr, "%s\n", precessa_status_meaning(status));
  if (precessa_is_failure(status)) return 1;

  printf("mass %12.6f\n", remnant.mass);
  printf("spin %12.6f %12.6f %12.6f\n", remnant.spin[0], remnant.spin[1], remnant.spin[2]);
  printf("kick %12.6f %12.6f %12.6f\n", remnant.kick[0], remnant.kick[1], remnant.kick[2]);
  return 0;
}
