#include "core/files/recording.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/files/table.h"
#include "core/geometry/rotation.h"

namespace magpilot {
namespace {

/// Where each group starts among recordingColumns().
enum RecordingColumn : std::size_t {
    kTrialColumn = 0,
    kTimeColumn = 1,
    kSourceColumn = 2,
    kQuaternionColumn = 5,
    kAccColumn = 9,
    kGyrColumn = 12,
    kHallColumn = 15,
    kCoilColumn = 21,
};

std::vector<Column> recordingColumns(LocalizationMethod method) {
    std::vector<Column> columns{{.stem = "trial", .quantity = Quantity::Label, .required = false},
                                {.stem = "t", .quantity = Quantity::Time, .largest = 1e10}};
    const auto addGroup = [&](const char* prefix, std::string_view endings, Quantity quantity,
                              double largest) {
        for (const char ending : endings)
            columns.push_back({std::string(prefix) + ending, quantity, largest, true, true});
    };
    addGroup("src_", "xyz", Quantity::Length, 10);
    addGroup("src_q", "wxyz", Quantity::Plain, std::numeric_limits<double>::max());
    addGroup("acc_", "xyz", Quantity::Acceleration, 500);
    addGroup("gyr_", "xyz", Quantity::AngularRate, 70);
    addGroup("hall", "123456", Quantity::Field, 1);
    if (method == LocalizationMethod::Hybrid) addGroup("coil", "123456", Quantity::Field, 0.02);
    return columns;
}

template <int N>
Eigen::Matrix<double, N, 1> cellsAt(const Table& table, std::size_t first, std::size_t row) {
    Eigen::Matrix<double, N, 1> values;
    for (int i = 0; i < N; ++i) values[i] = table.columns[first + static_cast<std::size_t>(i)][row];
    return values;
}

Result<Observation> observationAt(const Table& table, std::size_t row) {
    const Eigen::Vector4d q = cellsAt<4>(table, kQuaternionColumn, row);
    if (std::abs(q.norm() - 1) > 0.02)
        return table.errorAt(row, fmt::format("src_qw to src_qz have length {:.3g}, not 1", q.norm()));
    Observation seen;
    seen.t_s = table.columns[kTimeColumn][row];
    seen.X_WE = makePose(Quat(q[0], q[1], q[2], q[3]).normalized().toRotationMatrix(),
                         cellsAt<3>(table, kSourceColumn, row));
    seen.acc_C_mps2 = cellsAt<3>(table, kAccColumn, row);
    seen.gyr_C_radps = cellsAt<3>(table, kGyrColumn, row);
    seen.hall_T = cellsAt<kHallCount>(table, kHallColumn, row);
    if (table.columns.size() > kCoilColumn) seen.coil_T = cellsAt<kHallCount>(table, kCoilColumn, row);
    seen.steadyCoil_T = seen.coil_T;
    return seen;
}

/// Values by row, to be judged by their median: one odd row is a glitch, and most rows a wrong unit.
using RowValues = std::vector<std::pair<double, std::size_t>>;

Result<> checkMedian(const Table& table, RowValues values, double low, double high, const char* complaint) {
    std::erase_if(values, [](const auto& value) { return std::isnan(value.first); });
    if (values.empty()) return kDone;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    if (middle->first >= low && middle->first <= high) return kDone;
    return table.errorAt(middle->second, fmt::format(fmt::runtime(complaint), middle->first));
}

} // namespace

Result<Recording> readRecording(const std::filesystem::path& path, LocalizationMethod method) {
    const Result<Table> read = readTable(path, recordingColumns(method));
    if (!read) return read.error();
    const Table& table = *read;
    const std::vector<double>& labels = table.columns[kTrialColumn];

    Recording recording{.namesTrials = !labels.empty(), .trials = {}, .warnings = table.warnings};
    RowValues steps_s;
    RowValues gravities_mps2;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const Result<Observation> seen = observationAt(table, row);
        if (!seen) return seen.error();
        if (row == 0 || (recording.namesTrials && labels[row] != labels[row - 1])) {
            recording.trials.push_back(
                {recording.namesTrials ? table.labels[static_cast<std::size_t>(labels[row])] : "", {}});
        } else {
            const double before_s = recording.trials.back().rows.back().t_s;
            if (seen->t_s < before_s)
                return table.errorAt(row, fmt::format("time runs backward, from {} s to {} s; give separate "
                                                      "runs their own values in a trial column",
                                                      before_s, seen->t_s));
            steps_s.emplace_back(seen->t_s - before_s, row);
        }
        gravities_mps2.emplace_back(seen->acc_C_mps2.norm(), row);
        recording.trials.back().rows.push_back(*seen);
    }
    for (const Result<>& checked :
         {checkMedian(
              table, std::move(steps_s), 1e-4, 0.2,
              "rows are mostly {:.3g} s apart, where about 0.01 s is expected; check the time's unit"),
          checkMedian(
              table, std::move(gravities_mps2), 7, 13,
              "the accelerometer mostly reads {:.3g} m/s2, where gravity gives 9.81; check its unit")})
        if (!checked) return checked.error();
    return recording;
}

} // namespace magpilot
