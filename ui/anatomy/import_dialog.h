#pragma once

#include <QDialog>
#include <QThreadPool>
#include <array>

#include "core/files/anatomy_import.h"
#include "core/rig/rig.h"

class QCheckBox;
class QComboBox;
class QLabel;

namespace magpilot {

class AnatomyFileBox;
class ImportPreview;
class MillimetreTriple;
struct ImportStudy;

/// Reads a patient's organ, body surface and centreline, and places them on the table under a live preview.
class ImportDialog : public QDialog {
    Q_OBJECT
public:
    explicit ImportDialog(const Rig& rig, QWidget* parent = nullptr);
    ~ImportDialog() override;

    /// What the preview shows. Never null once the dialog is accepted.
    [[nodiscard]] std::shared_ptr<const Anatomy> anatomy() const;

private:
    QWidget* makeSettings();
    QWidget* makePlacement();
    /// Runs `work` in the background, then `done` with its result in this thread.
    template <class Work, class Done>
    void inBackground(Work work, Done done);
    template <class File, class Read>
    void load(AnatomyFileBox* box, std::shared_ptr<const File>& slot, Read read);
    void refresh();
    void present(const std::shared_ptr<const ImportStudy>& study, const QString& summary);
    [[nodiscard]] QString summarize(const ImportStudy& study) const;
    [[nodiscard]] QString explain(ImportWarning warning) const;
    [[nodiscard]] QString explain(ImportFault fault) const;

    const Rig rig_;
    AnatomyImport files_;
    std::shared_ptr<const ImportStudy> study_;
    int jobs_ = 0;
    bool outdated_ = false; ///< a setting changed while a job ran

    AnatomyFileBox* organ_;
    AnatomyFileBox* body_;
    AnatomyFileBox* centreline_;
    QComboBox* entry_ = nullptr;
    std::array<QCheckBox*, 3> flips_{};
    MillimetreTriple* offset_ = nullptr;
    ImportPreview* preview_;
    QLabel* summary_;
    QPushButton* import_ = nullptr;
    QThreadPool worker_;
};

} // namespace magpilot
