/* Every kind of stage. org.mibox.core.Stages makes each, and says what it computes. */
#ifndef MIBOX_KINDS_H
#define MIBOX_KINDS_H

#include "stage/stage.h"

/* signal.c */
extern const mbx_kind mbx_iir_stage, mbx_fir_stage, mbx_re_reference_stage, mbx_flatline_stage;
/* epoch.c */
extern const mbx_kind mbx_covariance_stage, mbx_zero_phase_stage, mbx_band_power_stage,
    mbx_mdwt_stage, mbx_peak_to_peak_stage, mbx_time_mean_stage;
/* sliding.c, which exports do without */
extern const mbx_kind mbx_sliding_covariance_stage;
/* burg.c and expression.c */
extern const mbx_kind mbx_burg_stage, mbx_expression_stage;
/* recent.c */
extern const mbx_kind mbx_recent_mean_stage, mbx_normalise_stage;
/* plain.c */
extern const mbx_kind mbx_copy_stage, mbx_pick_stage, mbx_linear_stage, mbx_standardise_stage,
    mbx_log_stage, mbx_outside_stage;
/* features.c */
extern const mbx_kind mbx_powers_stage, mbx_log_shares_stage, mbx_mmi_stage, mbx_ratios_stage,
    mbx_gaussian_kernel_stage, mbx_statistics_stage;
/* classify.c */
extern const mbx_kind mbx_kde_stage, mbx_closeness_stage, mbx_log_sigmoid_stage, mbx_softmax_stage,
    mbx_hierarchy_stage, mbx_probabilities_stage;
/* riemann.c, which needs LAPACK */
extern const mbx_kind mbx_recentre_stage, mbx_tangent_stage;
/* plugin.c */
extern const mbx_kind mbx_plugin_stage;
/* learn.c, which needs LAPACK too */
extern const mbx_kind mbx_learner_stage;
/* guard.c */
extern const mbx_kind mbx_guard_stage;
/* policy.c */
extern const mbx_kind mbx_smooth_stage, mbx_threshold_stage, mbx_dwell_stage;
/* command.c and doubt.c */
extern const mbx_kind mbx_command_stage, mbx_doubt_stage;

/* NULL if there is none of this name. An exported model names its kinds directly. */
const mbx_kind *mbx_kind_named(const char *name);

#endif
