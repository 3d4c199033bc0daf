#include "stage/kinds.h"

#include <string.h>

const mbx_kind *mbx_kind_named(const char *name) {
  static const mbx_kind *const all[] = {&mbx_iir_stage,
                                        &mbx_fir_stage,
                                        &mbx_re_reference_stage,
                                        &mbx_flatline_stage,
                                        &mbx_covariance_stage,
                                        &mbx_sliding_covariance_stage,
                                        &mbx_zero_phase_stage,
                                        &mbx_band_power_stage,
                                        &mbx_mdwt_stage,
                                        &mbx_peak_to_peak_stage,
                                        &mbx_copy_stage,
                                        &mbx_pick_stage,
                                        &mbx_linear_stage,
                                        &mbx_standardise_stage,
                                        &mbx_log_stage,
                                        &mbx_outside_stage,
                                        &mbx_powers_stage,
                                        &mbx_log_shares_stage,
                                        &mbx_mmi_stage,
                                        &mbx_ratios_stage,
                                        &mbx_gaussian_kernel_stage,
                                        &mbx_statistics_stage,
                                        &mbx_kde_stage,
                                        &mbx_closeness_stage,
                                        &mbx_log_sigmoid_stage,
                                        &mbx_softmax_stage,
                                        &mbx_hierarchy_stage,
                                        &mbx_probabilities_stage,
                                        &mbx_recentre_stage,
                                        &mbx_tangent_stage,
                                        &mbx_plugin_stage,
                                        &mbx_learner_stage,
                                        &mbx_guard_stage,
                                        &mbx_smooth_stage,
                                        &mbx_threshold_stage,
                                        &mbx_dwell_stage,
                                        &mbx_command_stage,
                                        &mbx_doubt_stage,
                                        &mbx_time_mean_stage,
                                        &mbx_burg_stage,
                                        &mbx_expression_stage,
                                        &mbx_recent_mean_stage,
                                        &mbx_normalise_stage,
                                        NULL};
  const mbx_kind *const *kind = all;
  while (*kind != NULL && strcmp((*kind)->name, name) != 0) {
    kind++;
  }
  return *kind;
}
