#pragma once

// Lines, markers and words are painted by the same code over the 3D picture and over the flat ones. They are
// never hidden behind anything, and are smooth without multisampling.

#include <QCoreApplication>

#include "ui/scene/scene.h"
#include "ui/scene/sketch.h"

namespace magpilot {

/// Gives the overlay's words one context for translators.
class Overlay {
    Q_DECLARE_TR_FUNCTIONS(Overlay)
};

/// Field lines, the singular plane and the 0.5 mT line.
void paintField(const Sketch& sketch, const Scene& scene);
/// Trail, route and the magnet's path.
void paintPaths(const Sketch& sketch, const Scene& scene);
/// The capsule with its uncertainty, particles, force and torque.
void paintCapsule(const Sketch& sketch, const Scene& scene);
/// Goals, obstacles and findings.
void paintMarkers(const Sketch& sketch, const Scene& scene);
/// The scale and the patient's directions.
void paintBearings(const Sketch& sketch);
/// For the main view: what the colours mean, what the tool does, why there is no route, and `notice`.
void paintGuide(const Sketch& sketch, const Scene& scene, const QString& notice);

} // namespace magpilot
