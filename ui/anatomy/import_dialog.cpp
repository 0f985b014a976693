#include "ui/anatomy/import_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include "ui/anatomy/anatomy_file_box.h"
#include "ui/anatomy/import_preview.h"
#include "ui/anatomy/import_study.h"

namespace magpilot {

ImportDialog::ImportDialog(const Rig& rig, QWidget* parent)
    : QDialog(parent),
      rig_(rig),
      organ_(new AnatomyFileBox(AnatomyFileBox::Part::Organ)),
      body_(new AnatomyFileBox(AnatomyFileBox::Part::Body)),
      centreline_(new AnatomyFileBox(AnatomyFileBox::Part::Centreline)),
      preview_(new ImportPreview(rig.table_m)),
      summary_(new QLabel) {
    setWindowTitle(tr("Import anatomy"));
    worker_.setMaxThreadCount(1); // so answers arrive in the order of the questions
    summary_->setWordWrap(true);
    summary_->setAlignment(Qt::AlignTop);
    summary_->setMinimumHeight(6 * fontMetrics().lineSpacing());

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    import_->setAccessibleName(tr("Import"));
    import_->setProperty("role", "primary");
    import_->setToolTip(tr("Replace the present anatomy with the one in the preview."));
    QPushButton* cancel = buttons->button(QDialogButtonBox::Cancel);
    cancel->setAccessibleName(tr("Cancel"));
    cancel->setToolTip(tr("Keep the present anatomy."));
    import_->setDefault(true); // or Enter in a path field would cancel
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* grid = new QGridLayout(this);
    grid->addWidget(makeSettings(), 0, 0, 3, 1);
    grid->addWidget(preview_, 0, 1);
    grid->addWidget(summary_, 1, 1);
    grid->addWidget(buttons, 2, 1);
    grid->setRowStretch(0, 1);
    grid->setColumnStretch(1, 1);
    resize(1100, 700);

    connect(organ_, &AnatomyFileBox::pathChanged, this, [this] { load(organ_, files_.organ, readSurface); });
    connect(body_, &AnatomyFileBox::pathChanged, this, [this] { load(body_, files_.body, readSurface); });
    connect(centreline_, &AnatomyFileBox::pathChanged, this,
            [this] { load(centreline_, files_.centreline, readCentreline); });
    refresh();
}

ImportDialog::~ImportDialog() {
    // A path field reports itself as it loses the focus, which happens after this object has gone.
    for (AnatomyFileBox* box : {organ_, body_, centreline_}) box->disconnect(this);
    worker_.clear();
    worker_.waitForDone();
}

std::shared_ptr<const Anatomy> ImportDialog::anatomy() const {
    return study_ ? study_->anatomy : nullptr;
}

QWidget* ImportDialog::makeSettings() {
    auto* settings = new QWidget;
    auto* column = new QVBoxLayout(settings);
    column->setContentsMargins(0, 0, 6, 0);
    for (AnatomyFileBox* box : {organ_, body_, centreline_}) {
        connect(box, &AnatomyFileBox::frameChanged, this, &ImportDialog::refresh);
        column->addWidget(box);
    }
    column->addWidget(makePlacement());
    column->addStretch();

    auto* scroller = new QScrollArea;
    scroller->setAccessibleName(tr("Files and placement"));
    scroller->setWidget(settings);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setMinimumWidth(settings->sizeHint().width() + 24);
    return scroller;
}

QWidget* ImportDialog::makePlacement() {
    auto* box = new QGroupBox(tr("On the table"));
    auto* form = new QFormLayout(box);
    entry_ = new QComboBox;
    entry_->addItems({tr("The centreline's first point"), tr("The centreline's last point")});
    entry_->setAccessibleName(tr("Entry"));
    entry_->setToolTip(tr("Where the capsule goes in. Distance along the lumen counts from here."));
    connect(entry_, &QComboBox::currentIndexChanged, this, &ImportDialog::refresh);
    form->addRow(tr("&Entry"), entry_);

    auto* flipRow = new QHBoxLayout;
    const std::array names{tr("Left–right"), tr("Head–feet"), tr("Front–back")};
    for (std::size_t i = 0; i < flips_.size(); ++i) {
        flips_[i] = new QCheckBox(names[i]);
        flips_[i]->setAccessibleName(tr("Flip: %1").arg(names[i]));
        flips_[i]->setToolTip(tr("For files in other axes. Two flips together turn the patient round."));
        connect(flips_[i], &QCheckBox::toggled, this, &ImportDialog::refresh);
        flipRow->addWidget(flips_[i]);
    }
    form->addRow(tr("Flip"), flipRow);

    offset_ = new MillimetreTriple(
        {tr("Shift toward the patient's left"), tr("Shift toward the head"), tr("Shift upward")}, -2000, 2000,
        0);
    connect(offset_, &MillimetreTriple::changed, this, &ImportDialog::refresh);
    form->addRow(tr("Shift"), offset_);
    auto* hint = new QLabel(tr("To the left, to the head, upward"));
    hint->setProperty("role", "dim");
    form->addRow(QString(), hint);
    return box;
}

template <class Work, class Done>
void ImportDialog::inBackground(Work work, Done done) {
    ++jobs_;
    import_->setEnabled(false);
    setCursor(Qt::BusyCursor);
    worker_.start([this, work, done] {
        QMetaObject::invokeMethod(this, [this, done, result = work()] {
            done(result);
            if (--jobs_ > 0) return;
            unsetCursor();
            if (outdated_)
                refresh();
            else
                import_->setEnabled(study_ != nullptr);
        });
    });
}

template <class File, class Read>
void ImportDialog::load(AnatomyFileBox* box, std::shared_ptr<const File>& slot, Read read) {
    const QString path = box->path();
    outdated_ = true;
    inBackground([path, read] { return read(path.toStdString()); },
                 [this, box, path, &slot](const Result<File>& file) {
                     slot = file ? std::make_shared<const File>(*file) : nullptr;
                     if (!file) {
                         Error error = file.error();
                         error.file = QFileInfo(path).fileName().toStdString();
                         box->setError(path.isEmpty() ? QString() : QString::fromStdString(error.text()));
                         return;
                     }
                     box->setError({});
                     if constexpr (std::is_same_v<File, CentrelineFile>)
                         box->suggest(file->unit_m, file->axes);
                     else
                         box->suggest(box == organ_ ? std::optional(guessUnit_m(file->mesh)) : std::nullopt,
                                      file->axes);
                 });
}

void ImportDialog::refresh() {
    outdated_ = jobs_ > 0;
    if (outdated_) return;
    entry_->setEnabled(files_.centreline != nullptr);
    const auto unread = [](const AnatomyFileBox* box, const auto& file) {
        return !file && !box->path().isEmpty();
    };
    if (unread(organ_, files_.organ) || unread(body_, files_.body) ||
        unread(centreline_, files_.centreline)) {
        present(nullptr, tr("A file cannot be read. Choose another, or empty its field."));
        return;
    }
    if (!files_.organ) {
        present(nullptr,
                tr("Choose the organ's mesh. Add the body surface, which the arm keeps clear of, and a "
                   "centreline for routes to follow."));
        return;
    }
    files_.organFrame = organ_->frame({});
    files_.bodyFrame = body_->frame(files_.organFrame);
    files_.centrelineFrame = centreline_->frame(files_.organFrame);
    files_.entryIsLastPoint = entry_->currentIndex() == 1;
    for (std::size_t i = 0; i < flips_.size(); ++i)
        files_.flips_W[static_cast<Eigen::Index>(i)] = flips_[i]->isChecked() ? -1 : 1;
    files_.offset_W_m = offset_->value_m();

    using Outcome = Result<std::shared_ptr<const ImportStudy>, ImportFault>;
    inBackground(
        [this, files = files_,
         name = QFileInfo(organ_->path()).completeBaseName().toStdString()]() -> Outcome {
            const auto imported = importAnatomy(name, files, rig_.table_m);
            if (!imported) return imported.error();
            return std::make_shared<const ImportStudy>(studyImport(*imported, rig_));
        },
        [this](const Outcome& study) {
            if (study)
                present(*study, summarize(**study));
            else
                present(nullptr, explain(study.error()));
        });
}

void ImportDialog::present(const std::shared_ptr<const ImportStudy>& study, const QString& summary) {
    study_ = study;
    preview_->setStudy(study);
    summary_->setText(summary);
    import_->setEnabled(false);
}

QString ImportDialog::summarize(const ImportStudy& study) const {
    const Anatomy& anatomy = *study.anatomy;
    const auto size = [](const QString& sentence, const Box& box_m) {
        const Vec3 size_mm = 1000 * box_m.sizes();
        return sentence.arg(qRound(size_mm.x())).arg(qRound(size_mm.y())).arg(qRound(size_mm.z()));
    };
    QStringList lines{
        size(tr("The organ is <b>%1 mm</b> wide, <b>%2 mm</b> long and <b>%3 mm</b> deep, and holds "
                "<b>%4 cm³</b>."),
             study.organ.bounds_m)
            .arg(qRound(1e6 * volume_m3(anatomy.organ)))};
    if (!anatomy.body.empty())
        lines << size(tr("The body is <b>%1 mm</b> wide, <b>%2 mm</b> long and <b>%3 mm</b> deep."),
                      study.body.bounds_m);
    lines << (anatomy.lumen ? tr("The centreline is <b>%1 mm</b> long.")
                                  .arg(qRound(1000 * anatomy.lumen->centreline.length_m()))
                            : tr("Without a centreline, routes run straight from point to point."));
    lines << (study.beyondReach_W_m.empty() ? tr("All of it is within the magnet's reach.")
                                            : tr("<b>%1%</b> is beyond the magnet's reach, and is shaded.")
                                                  .arg(std::ceil(100 * study.beyondReachShare)));
    for (const ImportWarning warning : study.warnings)
        lines << tr("<b>Warning:</b> %1").arg(explain(warning));
    return lines.join("<br>");
}

QString ImportDialog::explain(ImportWarning warning) const {
    switch (warning) {
        case ImportWarning::OrganHoled:
            return tr("The organ has holes or is cut short, so its volume is approximate.");
        case ImportWarning::BodyHoled:
            return tr("The body surface has holes. Check that it covers the patient from above.");
        case ImportWarning::NoBody:
            return tr(
                "Without a body surface, the arm keeps clear of the organ only, and could hit a patient.");
        case ImportWarning::Mirrored:
            return tr("An odd number of flips makes a mirror image. Check the patient's left and right.");
        case ImportWarning::OrganOutsideBody:
            return tr("The organ sticks out of the body. Check the units and axes of both.");
        case ImportWarning::CentrelineOutsideOrgan:
            return tr("The centreline leaves the organ. Check the units and axes of both.");
        case ImportWarning::OffTable: return tr("The patient lies beside the table or sinks into it.");
    }
    return {};
}

QString ImportDialog::explain(ImportFault fault) const {
    switch (fault) {
        case ImportFault::OrganSize:
            return tr(
                "In this unit the organ is smaller than 10 mm or larger than 2.5 m. Choose another unit.");
        case ImportFault::BodySize:
            return tr(
                "In this unit the body is smaller than 10 mm, or spans more than 2.5 m with the organ. Check "
                "its unit and axes.");
        case ImportFault::CentrelineSize:
            return tr(
                "In this unit the centreline is shorter than 10 mm or longer than 12 m. Choose another "
                "unit.");
    }
    return {};
}

} // namespace magpilot
