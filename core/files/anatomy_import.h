#pragma once

// From a scan's files to a patient on the table.

#include "core/anatomy/anatomy.h"
#include "core/files/centreline_file.h"
#include "core/files/mesh_file.h"

namespace magpilot {

/// A mesh file, welded and wound outward.
struct Surface : MeshFile {
    std::size_t openEdges = 0; ///< around its holes
};

[[nodiscard]] Result<Surface> readSurface(const std::filesystem::path& path);

/// Metres or millimetres, or centimetres where millimetres would make it smaller than an organ.
[[nodiscard]] double guessUnit_m(const Mesh& organ);

/// How to read one file's coordinates.
struct FileFrame {
    Vec3 unit_m = Vec3::Constant(1e-3); ///< along each of the file's axes, as voxels need
    PatientAxes axes = PatientAxes::Lps;
};

struct AnatomyImport {
    std::shared_ptr<const Surface> organ; ///< the only one that is needed
    std::shared_ptr<const Surface> body;
    std::shared_ptr<const CentrelineFile> centreline;
    FileFrame organFrame;
    FileFrame bodyFrame;
    FileFrame centrelineFrame;
    bool entryIsLastPoint = false;
    Vec3 flips_W = Vec3::Ones();    ///< -1 mirrors everything along that axis
    Vec3 offset_W_m = Vec3::Zero(); ///< from lying on the table with the organ at its middle
};

/// Sizes that only a wrong unit can give.
enum class ImportFault { OrganSize, BodySize, CentrelineSize };

enum class ImportWarning {
    OrganHoled,
    BodyHoled,
    NoBody,
    Mirrored,
    OrganOutsideBody,
    CentrelineOutsideOrgan,
    OffTable
};

struct ImportedAnatomy {
    std::shared_ptr<const Anatomy> anatomy;
    std::vector<ImportWarning> warnings;
};

[[nodiscard]] Result<ImportedAnatomy, ImportFault> importAnatomy(std::string name, const AnatomyImport& files,
                                                                 const Box& table_m);

} // namespace magpilot
