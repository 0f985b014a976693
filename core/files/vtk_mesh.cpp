#include "core/files/vtk_mesh.h"

#include <fmt/core.h>

#include <span>

#include "core/files/text.h"

namespace magpilot {
namespace {

constexpr int kNewestVtk = 5;

/// Reads on until the first fault, after which every read gives nothing.
class VtkParser {
public:
    explicit VtkParser(MeshCursor cursor) : cursor_(std::move(cursor)) {}

    Result<Mesh> parse() {
        readHeader();
        while (!fault_) {
            const std::string section = keyword();
            if (section.empty() || section == "point_data" || section == "cell_data") return std::move(mesh_);
            if (section == "points")
                readPoints();
            else if (section == "polygons" || section == "triangle_strips" || section == "lines" ||
                     section == "vertices")
                readCells(section);
            else if (section == "field")
                skipField();
            else
                refuse(fmt::format(R"("{:.20}" stands where a section should start)", section));
        }
        return *fault_;
    }

private:
    void refuse(const std::string& why) {
        if (!fault_) fault_ = cursor_.error(why);
    }

    template <class T>
    T take(const Result<T>& read) {
        if (!read && !fault_) fault_ = read.error();
        return fault_ ? T{} : *read;
    }

    /// Any array may be followed by a METADATA block, which an empty line ends.
    std::string keyword() {
        std::string word = cursor_.word();
        for (; word == "metadata"; word = cursor_.word()) {
            cursor_.line();
            while (!cursor_.line().empty()) continue;
        }
        return word;
    }

    std::vector<double> numbers(std::size_t count, const std::string& type) {
        std::vector<double> values;
        while (values.size() < count && !fault_) values.push_back(take(cursor_.number(type)));
        if (fault_) values.clear();
        return values;
    }

    /// The rest of the line names the type.
    std::vector<double> typedArray(std::size_t count) { return numbers(count, lowerCase(cursor_.line())); }

    void readHeader() {
        for (const char* expected : {"#", "vtk", "datafile", "version"})
            if (cursor_.word() != expected) refuse("this is not a legacy VTK file");
        version_ = take(cursor_.number("float"));
        if (version_ >= kNewestVtk + 1)
            refuse(fmt::format("VTK file version {} is newer than {}, the last that can be read", version_,
                               kNewestVtk));
        cursor_.line();
        cursor_.line(); // the title
        const std::string coding = cursor_.word();
        if (coding != "ascii" && coding != "binary") refuse("the header must say ASCII or BINARY");
        if (cursor_.word() != "dataset" || cursor_.word() != "polydata")
            refuse("the data set must be POLYDATA; extract its surface first");
        if (coding == "binary") cursor_.coding = NumberCoding::BigEndian;
    }

    void readPoints() {
        const std::vector<double> xyz = typedArray(3 * take(cursor_.count()));
        for (std::size_t i = 0; i < xyz.size(); i += 3) mesh_.vertices_m.emplace_back(&xyz[i]);
    }

    void skipField() {
        cursor_.word();
        for (std::size_t arrays = take(cursor_.count()); arrays > 0 && !fault_; --arrays) {
            keyword();
            const std::size_t components = take(cursor_.count());
            const std::size_t count = components * take(cursor_.count());
            const std::string type = lowerCase(cursor_.line());
            if (type == "string")
                skipStrings(count);
            else
                numbers(count, type);
        }
    }

    /// A binary string starts with its length, whose top two bits say how many bytes that takes.
    void skipStrings(std::size_t count) {
        const auto byte = [this] { return static_cast<std::size_t>(take(cursor_.number("uchar"))); };
        for (; count > 0 && !fault_ && !cursor_.atEnd(); --count) {
            if (cursor_.coding == NumberCoding::Text) {
                cursor_.line();
                continue;
            }
            const std::size_t first = byte();
            std::size_t length = first & 0x3f;
            for (int more = (8 >> (first >> 6)) - 1; more > 0; --more) length = length << 8 | byte();
            numbers(length, "uchar");
        }
    }

    void readCells(const std::string& section) {
        const std::size_t cells = take(cursor_.count());
        const std::size_t size = take(cursor_.count());
        cursor_.line();
        if (version_ < 5)
            readCountedCells(section, size);
        else if (cells > 0)
            readOffsetCells(section, cells, size);
    }

    void readCountedCells(const std::string& section, std::size_t size) {
        const std::vector<double> list = numbers(size, "int");
        for (std::size_t at = 0; at < list.size() && !fault_;) {
            const auto first = static_cast<double>(at + 1);
            at += 1 + addCell(section, list, first, first + list[at]);
        }
    }

    void readOffsetCells(const std::string& section, std::size_t count, std::size_t size) {
        if (keyword() != "offsets") refuse("OFFSETS is missing; the file may be truncated");
        const std::vector<double> offsets = typedArray(count);
        if (keyword() != "connectivity") refuse("CONNECTIVITY is missing; the file may be truncated");
        const std::vector<double> list = typedArray(size);
        for (std::size_t i = 1; i < offsets.size() && !fault_; ++i)
            addCell(section, list, offsets[i - 1], offsets[i]);
    }

    /// The cell's corners are list[from, to). Returns how many there are.
    std::size_t addCell(const std::string& section, std::span<const double> list, double from, double to) {
        if (!(from >= 0 && from <= to && to <= static_cast<double>(list.size()))) {
            refuse("a cell runs past the end of its section");
            return 0;
        }
        const auto cell = list.subspan(static_cast<std::size_t>(from), static_cast<std::size_t>(to - from));
        bool known = section != "polygons" || addPolygon(mesh_, cell);
        for (std::size_t i = 2; i < cell.size() && known && section == "triangle_strips"; ++i)
            known = addPolygon(mesh_, std::array{cell[i - 2 + i % 2], cell[i - 1 - i % 2], cell[i]});
        if (!known) refuse("a cell names a point that the file does not have");
        return cell.size();
    }

    MeshCursor cursor_;
    double version_ = 0;
    Mesh mesh_;
    std::optional<Error> fault_;
};

} // namespace

Result<Mesh> parseVtk(MeshCursor cursor) {
    return VtkParser(std::move(cursor)).parse();
}

} // namespace magpilot
