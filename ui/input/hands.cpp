#include "ui/input/hands.h"

#include <QCoreApplication>
#include <QKeySequence>

namespace magpilot {
namespace {

struct HandWords {
    Q_DECLARE_TR_FUNCTIONS(HandWords)
};

} // namespace

HandActionInfo infoOf(HandAction action) {
    switch (action) {
        case HandAction::Enable: return {"enable", Qt::Key_Space, HandWords::tr("Hold to move")};
        case HandAction::Fine: return {"fine", Qt::Key_Shift, HandWords::tr("Fine speed while held")};
        case HandAction::Forward: return {"forward", Qt::Key_W, HandWords::tr("Forward")};
        case HandAction::Back: return {"back", Qt::Key_S, HandWords::tr("Back")};
        case HandAction::Left: return {"left", Qt::Key_A, HandWords::tr("Left")};
        case HandAction::Right: return {"right", Qt::Key_D, HandWords::tr("Right")};
        case HandAction::Up: return {"up", Qt::Key_R, HandWords::tr("Raise the magnet")};
        case HandAction::Down: return {"down", Qt::Key_F, HandWords::tr("Lower the magnet")};
        case HandAction::YawLeft: return {"yawLeft", Qt::Key_Q, HandWords::tr("Turn left")};
        case HandAction::YawRight: return {"yawRight", Qt::Key_E, HandWords::tr("Turn right")};
        case HandAction::PitchUp: return {"pitchUp", Qt::Key_Z, HandWords::tr("Tilt up")};
        case HandAction::PitchDown: return {"pitchDown", Qt::Key_X, HandWords::tr("Tilt down")};
        default: return {"stop", Qt::Key_Escape, HandWords::tr("Stop")};
    }
}

QString keyNameOf(HandAction action) {
    return QKeySequence(infoOf(action).key).toString(QKeySequence::NativeText);
}

} // namespace magpilot
