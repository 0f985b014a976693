#pragma once

#include <QGroupBox>
#include <QSet>
#include <array>

#include "core/files/anatomy_import.h"

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace magpilot {

/// Three numbers in millimetres, side by side.
class MillimetreTriple : public QWidget {
    Q_OBJECT
public:
    MillimetreTriple(const std::array<QString, 3>& names, double least_mm, double most_mm, int decimals);
    [[nodiscard]] Vec3 value_m() const;

signals:
    void changed();

private:
    std::array<QDoubleSpinBox*, 3> boxes_{};
};

/// One file of an anatomy: its path, and how to read its coordinates.
class AnatomyFileBox : public QGroupBox {
    Q_OBJECT
public:
    enum class Part { Organ, Body, Centreline };
    explicit AnatomyFileBox(Part part);

    [[nodiscard]] QString path() const { return path_; }
    void setPath(const QString& path);
    /// Presets what the file declares or suggests. Where it does neither, it follows the organ.
    /// A choice that the user made before the file had loaded stands.
    void suggest(std::optional<double> unit_m, std::optional<PatientAxes> axes);
    [[nodiscard]] FileFrame frame(const FileFrame& organ) const;
    /// Why the file cannot be read. An empty text hides it.
    void setError(const QString& text);

signals:
    void pathChanged();
    void frameChanged();

private:
    QLayout* makePathRow(Part part);
    QLayout* makeFrameRow(Part part);
    void browse(Part part);

    QString path_;
    QFormLayout* form_;
    QLineEdit* pathEdit_;
    QComboBox* unit_;
    QComboBox* axes_;
    MillimetreTriple* voxel_;
    QLabel* error_;
    QSet<const QComboBox*> chosen_; ///< by the user, since the last suggestion
};

} // namespace magpilot
