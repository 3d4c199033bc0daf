#include <stdlib.h>

#include "density/parzen.h"
#include "kernels/kernels.h"
#include "mibox/classify.h"

struct mibox_kde {
  mbx_parzen parzen;
};

mibox_status mibox_kde_create(const double *points, const int32_t *labels, size_t trials,
                              size_t dimensions, size_t classes, mibox_kde **kde) {
  mibox_status status = kde == NULL
                            ? MIBOX_ERROR_ARGUMENT
                            : mbx_check_trials(points, labels, trials, dimensions, classes, 2);
  if (status != MIBOX_OK) {
    return status;
  }
  mibox_kde *made = malloc(sizeof *made);
  if (made == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  status = mbx_parzen_init(&made->parzen, labels, trials, dimensions, classes);
  if (status == MIBOX_OK) {
    mbx_parzen_arrange(&made->parzen, points, dimensions, made->parzen.points);
    status = mbx_parzen_set_bandwidths(&made->parzen) > 0 ? MIBOX_OK : MIBOX_ERROR_RANK;
  }
  if (status != MIBOX_OK) {
    mibox_kde_destroy(made);
    return status;
  }
  *kde = made;
  return MIBOX_OK;
}

mibox_status mibox_kde_log_density(mibox_kde *kde, const double *point, double *out) {
  if (kde == NULL || point == NULL || out == NULL) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mbx_parzen_log_density(&kde->parzen, point, out);
  return mbx_all_finite(out, kde->parzen.class_count) ? MIBOX_OK : MIBOX_ERROR_NOT_FINITE;
}

mibox_status mibox_kde_probabilities(mibox_kde *kde, const double *point, double *out) {
  const mibox_status status = mibox_kde_log_density(kde, point, out);
  if (status == MIBOX_OK) {
    mbx_softmax(out, kde->parzen.class_count);
  }
  return status;
}

void mibox_kde_destroy(mibox_kde *kde) {
  if (kde != NULL) {
    mbx_parzen_release(&kde->parzen);
    free(kde);
  }
}
