#include "shim.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

// The cast through `void (*)(void)` tells the compiler that the change of type is meant.
#define ROUTINE(name, arguments) {#name, (DL_FUNC)(void (*)(void))r_##name, arguments}

static const R_CallMethodDef routines[] = {
    ROUTINE(kept, 2),
    ROUTINE(fit, 3),
    ROUTINE(select_rank, 3),
    ROUTINE(count_subgraphs, 3),
    ROUTINE(motifs, 4),
    ROUTINE(sample, 4),
    ROUTINE(sample_paper_graphon, 5),
    ROUTINE(predict, 4),
    ROUTINE(fitted, 2),
    ROUTINE(expected_edges, 2),
    ROUTINE(missing_links, 4),
    ROUTINE(place_nodes, 5),
    ROUTINE(predict_placed, 5),
    ROUTINE(graphon, 4),
    ROUTINE(graphon_components, 4),
    ROUTINE(paper_graphon, 4),
    ROUTINE(heat_map, 4),
    ROUTINE(colour_scale, 2),
    ROUTINE(predict_links, 3),
    ROUTINE(find_communities, 5),
    ROUTINE(graphon_intervals, 4),
    ROUTINE(predict_intervals, 5),
    ROUTINE(component_band, 4),
    ROUTINE(validate, 3),
    {NULL, NULL, 0},
};

attribute_visible void R_init_lrgraphon(DllInfo *dll) {
  R_registerRoutines(dll, NULL, routines, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}
