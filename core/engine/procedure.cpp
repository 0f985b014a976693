#include "core/engine/procedure.h"

#include "core/control/tethered_controller.h"
#include "core/localization/tethered_localizer.h"

namespace magpilot {

std::unique_ptr<Localizer> makeLocalizer(const Rig& rig, std::uint64_t seed) {
    switch (rig.procedure) {
        case Procedure::Colon: return makeTetheredLocalizer(rig, seed);
    }
    return nullptr;
}

std::unique_ptr<Controller> makeController(const Rig& rig, const Envelope& envelope) {
    switch (rig.procedure) {
        case Procedure::Colon: return std::make_unique<TetheredController>(rig, envelope);
    }
    return nullptr;
}

} // namespace magpilot
