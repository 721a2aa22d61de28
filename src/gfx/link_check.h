// Makes a call to one of these functions of gfx.h a link error if the program has sokol's implementation; see
// base/link_check.h. Functions that are called for each draw are left out, so that a draw costs nothing more.
#pragma once
#include "base/link_check.h"
#include "gfx/api/api.h"

#ifdef __cplusplus
extern "C" {
#endif

#define _SG_LINK_MARKER sg_needs_sakers_implementation_so_delete_your_copy_of_sokol_gfx_h
SOKOL_GFX_API_DECL void sg_needs_sakers_implementation_so_delete_your_copy_of_sokol_gfx_h(void);

#if defined(_SAKER_CAN_CHECK_LINK) && defined(_SG_WANTS_LINK_CHECK)
// clang-format off
#define _SG_LINK_CHECK_RESOURCE(kind, passed_as) \
    _SAKER_LINK_CHECK(_SG_LINK_MARKER, sg_##kind, sg_make_##kind, (_desc), const sg_##kind##_desc passed_as _desc) \
    _SAKER_LINK_CHECK_VOID(_SG_LINK_MARKER, sg_init_##kind, (_id, _desc), sg_##kind _id, \
                           const sg_##kind##_desc passed_as _desc)

// `passed_as` is * for the functions, and & for their C++ overloads.
#define _SG_LINK_CHECK_DESCS(passed_as) \
    _SAKER_LINK_CHECK_VOID(_SG_LINK_MARKER, sg_setup, (_desc), const sg_desc passed_as _desc) \
    _SAKER_LINK_CHECK_VOID(_SG_LINK_MARKER, sg_begin_pass, (_pass), const sg_pass passed_as _pass) \
    _SG_LINK_CHECK_RESOURCE(buffer, passed_as) \
    _SG_LINK_CHECK_RESOURCE(image, passed_as) \
    _SG_LINK_CHECK_RESOURCE(sampler, passed_as) \
    _SG_LINK_CHECK_RESOURCE(view, passed_as) \
    _SG_LINK_CHECK_RESOURCE(shader, passed_as) \
    _SG_LINK_CHECK_RESOURCE(pipeline, passed_as)

_SG_LINK_CHECK_DESCS(*)
#ifdef _SAKER_LINK_CHECK_OVERLOADS
_SG_LINK_CHECK_DESCS(&)
#endif
_SAKER_LINK_CHECK_GETTER(_SG_LINK_MARKER, sg_desc, sg_query_desc)
_SAKER_LINK_CHECK_GETTER(_SG_LINK_MARKER, sg_features, sg_query_features)
_SAKER_LINK_CHECK_GETTER(_SG_LINK_MARKER, sg_limits, sg_query_limits)
_SAKER_LINK_CHECK_GETTER(_SG_LINK_MARKER, sg_stats, sg_query_stats)
// clang-format on
#endif

#ifdef __cplusplus
} // extern "C"
#endif
