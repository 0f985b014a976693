#pragma once

namespace magpilot {

/// Where a file's x, y and z point on the patient: left or right; posterior, anterior or superior.
/// Lsa is the world's own, for a patient face up on the table.
enum class PatientAxes { Lps, Ras, Lsa };

} // namespace magpilot
