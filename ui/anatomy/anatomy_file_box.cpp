#include "ui/anatomy/anatomy_file_box.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "ui/theme/theme.h"

namespace magpilot {
namespace {

/// Stands in the list of units for the three sizes of a voxel.
constexpr double kVoxels = 0;

} // namespace

MillimetreTriple::MillimetreTriple(const std::array<QString, 3>& names, double least_mm, double most_mm,
                                   int decimals) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
        auto* box = boxes_[i] = new QDoubleSpinBox;
        box->setDecimals(decimals);
        box->setRange(least_mm, most_mm);
        box->setValue(least_mm > 0 ? 1 : 0);
        box->setSingleStep(least_mm > 0 ? 0.1 : 10);
        box->setSuffix(tr(" mm"));
        box->setAccessibleName(names[i]);
        box->setToolTip(names[i]);
        connect(box, &QDoubleSpinBox::valueChanged, this, &MillimetreTriple::changed);
        row->addWidget(box);
    }
}

Vec3 MillimetreTriple::value_m() const {
    return Vec3(boxes_[0]->value(), boxes_[1]->value(), boxes_[2]->value()) / 1000;
}

AnatomyFileBox::AnatomyFileBox(Part part)
    : QGroupBox(
          std::array{tr("Organ"), tr("Body surface"), tr("Centreline")}[static_cast<std::size_t>(part)]),
      form_(new QFormLayout(this)),
      pathEdit_(new QLineEdit),
      unit_(new QComboBox),
      axes_(new QComboBox),
      voxel_(new MillimetreTriple(
          {tr("%1: voxel size along x").arg(title()), tr("%1: voxel size along y").arg(title()),
           tr("%1: voxel size along z").arg(title())},
          0.001, 99, 3)),
      error_(new QLabel) {
    form_->addRow(makePathRow(part));
    form_->addRow(makeFrameRow(part));
    form_->addRow(tr("Voxel"), voxel_);
    form_->setRowVisible(voxel_, false);
    error_->setTextFormat(Qt::PlainText);
    error_->setWordWrap(true);
    form_->addRow(error_);
    setError({});
    connect(voxel_, &MillimetreTriple::changed, this, &AnatomyFileBox::frameChanged);
}

QLayout* AnatomyFileBox::makePathRow(Part part) {
    pathEdit_->setAccessibleName(tr("%1: file").arg(title()));
    pathEdit_->setPlaceholderText(part == Part::Centreline ? tr("CSV, .mrk.json or .fcsv")
                                                           : tr("STL, OBJ, PLY or VTK"));
    pathEdit_->setToolTip(tr("Type a path, or empty the field to leave this file out."));
    connect(pathEdit_, &QLineEdit::editingFinished, this, [this] {
        if (pathEdit_->text().trimmed() != path_) setPath(pathEdit_->text().trimmed());
    });
    auto* choose = new QPushButton(Theme::icon("folder2-open"), tr("Choose…"));
    choose->setAutoDefault(false);
    choose->setAccessibleName(tr("%1: choose a file").arg(title()));
    choose->setToolTip(choose->accessibleName());
    connect(choose, &QPushButton::clicked, this, [this, part] { browse(part); });

    auto* row = new QHBoxLayout;
    row->addWidget(pathEdit_);
    row->addWidget(choose);
    return row;
}

QLayout* AnatomyFileBox::makeFrameRow(Part part) {
    if (part != Part::Organ) {
        unit_->addItem(tr("The organ's unit"));
        axes_->addItem(tr("The organ's axes"));
    }
    if (part == Part::Centreline) unit_->addItem(tr("The file's own unit"), 1e-3);
    unit_->addItem(tr("Millimetres"), 1e-3);
    unit_->addItem(tr("Centimetres"), 1e-2);
    unit_->addItem(tr("Metres"), 1.0);
    unit_->addItem(tr("Micrometres"), 1e-6);
    unit_->addItem(tr("Inches"), 0.0254);
    unit_->addItem(tr("Voxels"), kVoxels);
    unit_->setAccessibleName(tr("%1: unit").arg(title()));
    unit_->setToolTip(tr("What a length of 1 in the file stands for. Check the size under the preview."));
    axes_->addItem(tr("LPS (DICOM)"), static_cast<int>(PatientAxes::Lps));
    axes_->addItem(tr("RAS (NIfTI)"), static_cast<int>(PatientAxes::Ras));
    axes_->addItem(tr("LSA (the table's)"), static_cast<int>(PatientAxes::Lsa));
    axes_->setAccessibleName(tr("%1: axes").arg(title()));
    axes_->setToolTip(
        tr("Where the file's x, y and z point: Left or Right, Posterior, Anterior or Superior."));
    connect(unit_, &QComboBox::currentIndexChanged, this,
            [this] { form_->setRowVisible(voxel_, unit_->currentData() == QVariant(kVoxels)); });

    auto* row = new QHBoxLayout;
    for (QComboBox* box : {unit_, axes_}) {
        connect(box, &QComboBox::currentIndexChanged, this, &AnatomyFileBox::frameChanged);
        connect(box, &QComboBox::activated, this, [this, box] { chosen_.insert(box); });
        row->addWidget(box);
    }
    return row;
}

void AnatomyFileBox::browse(Part part) {
    const QString kinds = part == Part::Centreline
                              ? tr("Centrelines (*.csv *.json *.fcsv *.txt);;All files (*)")
                              : tr("Meshes (*.stl *.obj *.ply *.vtk);;All files (*)");
    const QString chosen = QFileDialog::getOpenFileName(this, title(), path_, kinds);
    if (!chosen.isEmpty()) setPath(chosen);
}

void AnatomyFileBox::setPath(const QString& path) {
    path_ = path;
    pathEdit_->setText(path);
    emit pathChanged();
}

void AnatomyFileBox::suggest(std::optional<double> unit_m, std::optional<PatientAxes> axes) {
    if (!chosen_.remove(unit_)) unit_->setCurrentIndex(unit_m ? std::max(0, unit_->findData(*unit_m)) : 0);
    if (!chosen_.remove(axes_)) axes_->setCurrentIndex(axes ? axes_->findData(static_cast<int>(*axes)) : 0);
}

FileFrame AnatomyFileBox::frame(const FileFrame& organ) const {
    FileFrame own = organ;
    if (const QVariant unit = unit_->currentData(); unit.isValid())
        own.unit_m = unit.toDouble() == kVoxels ? voxel_->value_m() : Vec3::Constant(unit.toDouble());
    if (const QVariant axes = axes_->currentData(); axes.isValid())
        own.axes = static_cast<PatientAxes>(axes.toInt());
    return own;
}

void AnatomyFileBox::setError(const QString& text) {
    error_->setText(text);
    form_->setRowVisible(error_, !text.isEmpty());
}

} // namespace magpilot
