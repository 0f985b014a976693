#include "core/files/anatomy_import.h"

#include <QDataStream>

#include "core/files/mesh_repair.h"
#include "core/files/text.h"
#include "core/geometry/random.h"
#include "support/sample_files.h"
#include "support/test.h"

using namespace magpilot;
using test::replaced;

namespace {

const Box kImportTable_m(Vec3(0.3, -1, -0.1), Vec3(0.9, 1, 0.05));

template <class Number>
std::string packed(std::initializer_list<Number> values,
                   QDataStream::ByteOrder order = QDataStream::BigEndian) {
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream.setByteOrder(order);
    stream.setFloatingPointPrecision(QDataStream::SinglePrecision);
    for (const Number value : values) stream << value;
    return bytes.toStdString();
}

/// One tetrahedron, with edges of 10, 20 and 30 along the axes and so a volume of 1000, in each format.
std::map<std::string, std::string> tetrahedra() {
    constexpr auto kLittle = QDataStream::LittleEndian;
    const std::initializer_list<float> xyz{0, 0, 0, 10, 0, 0, 0, 20, 0, 0, 0, 30};
    const std::string points = "0 0 0\n10 0 0\n0 20 0\n0 0 30\n";
    const std::string faces = "3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n";
    const auto vtk = [](const std::string& version, const std::string& coding) {
        return "# vtk DataFile Version " + version + "\n\n" + coding + "\nDATASET POLYDATA\nPOINTS 4 float\n";
    };
    const auto ply = [](const std::string& format) {
        return "ply\nformat " + format +
               " 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
               "element face 4\nproperty list uchar int vertex_indices\nend_header\n";
    };
    std::string textStl = "solid t\n";
    std::string binaryStl = std::string("solid, though binary").append(60, ' ') + packed({4}, kLittle);
    std::string binaryPly = ply("binary_little_endian") + packed(xyz, kLittle);
    for (const auto& face : {std::array{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}}) {
        textStl += "facet normal 0 0 0\nouter loop\n";
        binaryStl.append(12, '\0');
        for (const int corner : face) {
            textStl += "vertex " + std::string(split(points, '\n')[corner]) + "\n";
            binaryStl += packed(xyz, kLittle).substr(12 * corner, 12);
        }
        textStl += "endloop\nendfacet\n";
        binaryStl.append(2, '\0');
        binaryPly += '\3' + packed({face[0], face[1], face[2]}, kLittle);
    }
    const std::string field = "FIELD FieldData 1\nSPACE 1 1 string\n\xC3RAS\nPOINTS";
    return {
        {"text.stl", textStl + "endsolid"},
        {"binary.STL", binaryStl},
        {"t.obj",
         "mtllib absent.mtl\nv 0 0 0\nv 10 0 0\nv 0 20 0\nv 0 0 30\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3"},
        {"text.ply", ply("ascii") + points + std::string(trim(faces))},
        {"binary.ply", binaryPly},
        {"text.vtk", vtk("3.0", "ASCII") + points + "POLYGONS 4 16\n" + std::string(trim(faces))},
        {"strip.vtk", vtk("4.2", "ASCII") + points + "LINES 1 3\n2 0 1\nTRIANGLE_STRIPS 1 7\n6 0 2 1 3 0 2"},
        {"binary.vtk", replaced(vtk("4.2", "BINARY"), "POINTS", field) + packed(xyz) + "\nPOLYGONS 4 16\n" +
                           packed({3, 0, 2, 1, 3, 0, 1, 3, 3, 1, 2, 3, 3, 0, 3, 2})},
        {"text5.vtk", vtk("5.1", "ASCII") + points +
                          "METADATA\nINFORMATION 0\n\nPOLYGONS 5 12\nOFFSETS vtktypeint64\n"
                          "0 3 6 9 12\nCONNECTIVITY vtktypeint64\n0 2 1 0 1 3 1 2 3 0 3 2"},
        {"binary5.vtk", vtk("5.1", "BINARY") + packed(xyz) + "\nPOLYGONS 5 12\nOFFSETS vtktypeint64\n" +
                            packed<qint64>({0, 3, 6, 9, 12}) + "\nCONNECTIVITY vtktypeint64\n" +
                            packed<qint64>({0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2})}};
}

std::shared_ptr<const Surface> boxSurface(const Vec3& min, const Vec3& max) {
    return std::make_shared<Surface>(Surface{{welded(boxMesh({min, max})), std::nullopt}});
}

std::shared_ptr<const Surface> sharedSurface(const std::string& name) {
    return std::make_shared<Surface>(*readSurface(test::sharedPath("public/anatomy/" + name)));
}

/// In LPS millimetres: an organ in the upper left front of a body, and a centreline toward the head.
AnatomyImport boxPatient() {
    AnatomyImport files;
    files.organ = boxSurface({20, -80, 200}, {60, -50, 300});
    files.body = boxSurface({-150, -100, 0}, {150, 100, 400});
    files.centreline = std::make_shared<CentrelineFile>(CentrelineFile{{{30, -60, 210}, {30, -60, 290}}});
    return files;
}

} // namespace

class AnatomyImportTest : public QObject {
    Q_OBJECT
    test::SampleFiles files_;

    Result<Surface> surfaceWith(const std::string& name, std::string_view from, std::string_view to) {
        return readSurface(files_.write(name, replaced(tetrahedra().at(name), from, to)));
    }

private slots:
    void readsEveryFormat() {
        for (const auto& [name, content] : tetrahedra()) {
            const Result<Surface> surface = readSurface(files_.write(name, content));
            VERIFY_ACCEPTED(surface);
            QVERIFY2(surface->mesh.vertices_m.size() == 4 && surface->openEdges == 0 && !surface->axes,
                     name.c_str());
            QCOMPARE(volume_m3(surface->mesh), 1000.0);
            QCOMPARE(volume_m3(readMesh(files_.path(name))->mesh), 1000.0);
        }
        QCOMPARE(surfaceWith("text.vtk", "3.0\n", "3.0\n3D Slicer output. SPACE=RAS")->axes,
                 PatientAxes::Ras);
        QCOMPARE(volume_m3(surfaceWith("t.obj", "v 10 0 0\n", "V 10,5\t0 0\r")->mesh), 1050.0);
    }

    void noTruncatedFilePassesForWhole() {
        for (const auto& [name, content] : tetrahedra()) {
            VERIFY_REFUSED(readSurface(files_.write(name, "")), "empty");
            for (std::size_t size = 1; size < content.size(); size += 1 + (content.size() - size) / 40) {
                const Result<Surface> surface = readSurface(files_.write(name, content.substr(0, size)));
                // Only OBJ announces no size.
                QVERIFY2(!surface || (name == "t.obj" && surface->openEdges > 0),
                         qPrintable(QString("%1 at %2").arg(name.c_str()).arg(size)));
            }
        }
    }

    void namesWhatIsWrongWithAMesh() {
        VERIFY_REFUSED(surfaceWith("text.vtk", "10 0", "1O 0"),
                       "text.vtk:7: \"1O\" stands where a number should");
        VERIFY_REFUSED(surfaceWith("text.vtk", "10 0", "nan 0"), "not a number");
        VERIFY_REFUSED(surfaceWith("text.vtk", "3 1 2 3", "3 1 2 4"), "a point that the file does not have");
        VERIFY_REFUSED(surfaceWith("text.vtk", "POINTS 4", "POINTS 4000000000"), "truncated");
        VERIFY_REFUSED(surfaceWith("text.vtk", "POLYDATA", "STRUCTURED_POINTS"), "must be POLYDATA");
        VERIFY_REFUSED(surfaceWith("text.vtk", "3.0", "6.1"), "version 6.1 is newer");
        VERIFY_REFUSED(surfaceWith("text.ply", "3 1 2 3", "3 1 2 9"), "text.ply:16: a face names a vertex");
        VERIFY_REFUSED(surfaceWith("binary.ply", "property list", "list"), "no triangles");
        VERIFY_REFUSED(surfaceWith("t.obj", "f 2 3 4", "f 2 3 9"), "damaged");
        VERIFY_REFUSED(readSurface(files_.write("scan.nii", "x")), "must end in .stl");
    }

    void aDamagedMeshIsRefusedOrUsable() {
        Random random(2);
        const auto below = [&](std::size_t end) {
            return static_cast<std::size_t>(random.uniform(0, static_cast<double>(end)));
        };
        for (const auto& [name, content] : tetrahedra()) {
            for (int trial = 0; trial < 60; ++trial) {
                std::string damaged = content;
                damaged.replace(below(content.size()), below(4),
                                content.substr(below(content.size()), below(4)));
                const Result<Surface> surface = readSurface(files_.write(name, damaged));
                QVERIFY(surface ? std::isfinite(volume_m3(surface->mesh))
                                : surface.error().file == files_.path(name));
            }
        }
    }

    void windsEachPieceOutward() {
        Random random(1);
        for (int trial = 0; trial < 20; ++trial) {
            Mesh mesh = boxMesh({Vec3(0, 0, 0), Vec3(1, 2, 3)});
            append(mesh, boxMesh({Vec3(5, 5, 5), Vec3(6, 6, 6)}));
            for (auto& corners : mesh.triangles)
                if (random.chance(0.5)) std::swap(corners[0], corners[1]);
            mesh = welded(mesh);
            windOutward(mesh);
            QCOMPARE(volume_m3(mesh), 7.0);
            mesh.triangles.pop_back();
            QCOMPARE(openEdgeCount(mesh), 3U);
        }
    }

    void readsCentrelinesWithWhatTheyDeclare() {
        const std::string json =
            R"({"@schema": "markups-schema-v1.0.3.json#", "markups": [{"coordinateSystem": "RAS",
            "coordinateUnits": ["um", "UCUM", "micrometer"], "controlPoints": [{"position": [1000, 2000, 3000]},
            {"position": "", "positionStatus": "undefined"}, {"position": [4500, 5000, 6000]}]}]})";
        const std::string fcsv =
            "# Markups fiducial file version = 4.11\n# CoordinateSystem = LPS\n"
            "# columns = id,x,y,z,label,desc\n1,1,2,3,\"a,b\",\n2,4.5,5,6,c,\n";
        const auto check = [&](const std::string& name, const std::string& text, bool hasUnit,
                               std::optional<PatientAxes> axes) {
            const Result<CentrelineFile> file = readCentreline(files_.write(name, text));
            VERIFY_ACCEPTED(file);
            QCOMPARE(file->points.size(), 2U);
            QVERIFY(file->points[1].isApprox(Vec3(4.5, 5, 6)));
            QCOMPARE(file->unit_m.has_value(), hasUnit);
            QCOMPARE(file->axes, axes);
        };
        check("a.mrk.json", json, true, PatientAxes::Ras);
        check("a.fcsv", fcsv, true, PatientAxes::Lps);
        check("old.fcsv", replaced(fcsv, "LPS", "0"), true, PatientAxes::Ras);
        // Slicer 5 writes two more cells than its header names.
        check("new.fcsv", replaced(replaced(fcsv, "b\",", "b\",,2,0"), "c,\n", "c,,2,0\n"), true,
              PatientAxes::Lps);
        check("cm.csv", "Z (cm);x_cm;y_cm\n0,3;0,1;0,2\n0,6;0,45;0,5\n", true, std::nullopt);
        check("bare.csv", "1 2 3\n4.5 5 6\n", false, std::nullopt);

        const auto read = [&](const std::string& name, const std::string& text) {
            return readCentreline(files_.write(name, text));
        };
        VERIFY_REFUSED(read("a.fcsv", replaced(fcsv, "LPS", "IJK")), ":2: the coordinate system must be");
        VERIFY_REFUSED(read("a.json", json.substr(0, 150)), ":2: this is not valid JSON");
        VERIFY_REFUSED(read("a.json", replaced(json, "v1.0", "v2.0")), "newer than version 1");
        VERIFY_REFUSED(read("a.json", "{}"), "not a 3D Slicer markups file");
        VERIFY_REFUSED(read("a.json", std::string(100'000, '[')), "nest deeper");
        VERIFY_REFUSED(read("a.csv", "x,y,z\n1,2,3\n1,2,3\n"), "two different points");
        VERIFY_REFUSED(read("a.csv", "x,y,z\n1,2,3\n4,5,6\n7,8"), ":4: the last line is cut short");
    }

    void laysThePatientFaceUpWithTheHeadTowardY() {
        AnatomyImport files = boxPatient();
        files.offset_W_m = {0, 0.1, 0};
        const ImportedAnatomy lps = *importAnatomy("", files, kImportTable_m);
        QVERIFY(lps.warnings.empty());
        QVERIFY(bounds(lps.anatomy->organ).isApprox(Box(Vec3(0.58, 0.05, 0.2), Vec3(0.62, 0.15, 0.23))));
        QVERIFY(bounds(lps.anatomy->body).isApprox(Box(Vec3(0.41, -0.15, 0.05), Vec3(0.71, 0.25, 0.25))));
        QVERIFY(lps.anatomy->lumen->centreline.pointAt(0).isApprox(Vec3(0.59, 0.06, 0.21)));

        files.centreline = std::make_shared<CentrelineFile>(CentrelineFile{{{-3, 6, 29}, {-3, 6, 21}}});
        files.centrelineFrame = {Vec3::Constant(0.01), PatientAxes::Ras};
        files.entryIsLastPoint = true;
        QVERIFY(importAnatomy("", files, kImportTable_m)
                    ->anatomy->lumen->centreline.pointAt(0)
                    .isApprox(Vec3(0.59, 0.06, 0.21)));
    }

    void warnsOfWhatLooksMisplaced() {
        const auto warns = [](ImportWarning warning, const std::function<void(AnatomyImport&)>& change) {
            AnatomyImport files = boxPatient();
            change(files);
            const ImportedAnatomy imported = *importAnatomy("", files, kImportTable_m);
            return imported.warnings == std::vector{warning} && volume_m3(imported.anatomy->organ) > 0;
        };
        QVERIFY(warns(ImportWarning::NoBody, [](auto& files) { files.body = nullptr; }));
        QVERIFY(warns(ImportWarning::Mirrored, [](auto& files) { files.flips_W.x() = -1; }));
        QVERIFY(warns(ImportWarning::OffTable, [](auto& files) { files.offset_W_m.z() = -0.01; }));
        QVERIFY(warns(ImportWarning::OrganOutsideBody, [](auto& files) { files.bodyFrame.unit_m /= 2; }));
        QVERIFY(warns(ImportWarning::CentrelineOutsideOrgan,
                      [](auto& files) { files.centrelineFrame.axes = PatientAxes::Ras; }));
        AnatomyImport files = boxPatient();
        files.organFrame.unit_m = Vec3::Ones();
        QCOMPARE(importAnatomy("", files, kImportTable_m).error(), ImportFault::OrganSize);
    }

    void loadsTheCtFilesAtTheirTrueSize() {
        REQUIRE_SHARED("public/anatomy");
        AnatomyImport files;
        files.organ = sharedSurface("gca90_large_intestine_20k.vtk");
        files.body = sharedSurface("gca90_body.vtk");
        files.organFrame.unit_m = files.bodyFrame.unit_m = Vec3(0.832, 0.832, 1) / 1000;
        files.centreline = std::make_shared<CentrelineFile>(
            *readCentreline(test::sharedPath("public/anatomy/gca90_colon_centreline_mm.csv")));
        const ImportedAnatomy ct = *importAnatomy("", files, kImportTable_m);
        QVERIFY(ct.warnings.empty());
        VERIFY_NEAR(volume_m3(ct.anatomy->organ), 589e-6, 1e-6);
        VERIFY_NEAR(ct.anatomy->lumen->centreline.length_m(), 1.249, 0.001);
        VERIFY_NEAR(bounds(ct.anatomy->body).sizes().x(), 512 * 0.832e-3, 0.001); // it fills the scan's width

        files.organ = sharedSurface("gca90_colon_mm.stl");
        files.organFrame.unit_m.setConstant(guessUnit_m(files.organ->mesh));
        QVERIFY(bounds(importAnatomy("", files, kImportTable_m)->anatomy->organ)
                    .isApprox(bounds(ct.anatomy->organ), 1e-3));

        AnatomyImport stomach;
        stomach.organ = sharedSurface("bp3d_stomach_FJ2564.obj");
        stomach.organFrame.unit_m.setConstant(guessUnit_m(stomach.organ->mesh));
        QCOMPARE(stomach.organ->openEdges, 0U);
        VERIFY_NEAR(volume_m3(importAnatomy("", stomach, kImportTable_m)->anatomy->organ), 566e-6, 1e-6);
    }
};

MAGPILOT_TEST(AnatomyImportTest)
#include "anatomy_import_test.moc"
