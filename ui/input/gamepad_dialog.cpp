#include "ui/input/gamepad_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QSpinBox>

namespace magpilot {

GamepadDialog::GamepadDialog(Gamepads& gamepads, QWidget* parent)
    : QDialog(parent),
      gamepads_(gamepads),
      devices_(new QComboBox),
      hint_(new QLabel),
      deadZone_(new QSpinBox) {
    setWindowTitle(tr("Gamepad and pedal"));
    devices_->setAccessibleName(tr("Device"));
    devices_->setToolTip(tr("The device to set up. All that are plugged in work at once."));
    devices_->setPlaceholderText(tr("No device"));
    hint_->setWordWrap(true);
    hint_->setMinimumHeight(2 * fontMetrics().lineSpacing());
    form_ = makeMappingForm();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);

    auto* layout = new QVBoxLayout(this);
    for (QWidget* part : std::initializer_list<QWidget*>{devices_, hint_, form_, buttons})
        layout->addWidget(part);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(devices_, &QComboBox::currentIndexChanged, this, [this] {
        learning_.reset();
        showDevice();
    });
    connect(&gamepads_, &Gamepads::plugged, this, &GamepadDialog::listDevices);
    connect(&gamepads_, &Gamepads::unplugged, this, &GamepadDialog::listDevices);
    connect(&gamepads_, &Gamepads::changed, this, &GamepadDialog::showDevice);
    connect(&gamepads_, &Gamepads::pressed, this, &GamepadDialog::learn);
    listDevices();
}

QWidget* GamepadDialog::makeMappingForm() {
    auto* form = new QWidget;
    auto* grid = new QGridLayout(form);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(3);
    int row = 0;
    for (const HandAction action : allOf<HandAction>()) {
        const QString name = infoOf(action).name;
        auto* binding = bindings_[action] = new QPushButton;
        binding->setAccessibleName(name);
        binding->setToolTip(tr("Choose another button, stick or pedal for this action"));
        binding->setCheckable(true);
        binding->setMinimumWidth(130);
        connect(binding, &QPushButton::clicked, this, [this, action](bool checked) {
            learning_ = checked ? std::optional(action) : std::nullopt;
            showDevice();
        });
        auto* meter = meters_[action] = new QProgressBar;
        meter->setAccessibleName(name);
        meter->setTextVisible(false);
        meter->setFixedHeight(8);
        grid->addWidget(new QLabel(name), row, 0);
        grid->addWidget(binding, row, 1);
        grid->addWidget(meter, row++, 2);
    }

    deadZone_->setAccessibleName(tr("Dead zone"));
    deadZone_->setToolTip(tr("The share of a stick's travel that counts as centred"));
    deadZone_->setRange(qRound(100 * GamepadMapping::kLeastDeadZone),
                        qRound(100 * GamepadMapping::kMostDeadZone));
    deadZone_->setSuffix(tr(" %"));
    deadZone_->setKeyboardTracking(false);
    connect(deadZone_, &QSpinBox::valueChanged, this, [this](int percent) {
        edit([percent](GamepadMapping& mapping) { mapping.deadZone = percent / 100.0; });
    });
    auto* restore = new QPushButton(tr("Restore defaults"));
    restore->setToolTip(tr("Go back to this device's standard mapping"));
    connect(restore, &QPushButton::clicked, this,
            [this] { edit([this](GamepadMapping& mapping) { mapping = device()->standard; }); });
    grid->addWidget(new QLabel(tr("Dead zone")), row, 0);
    grid->addWidget(deadZone_, row, 1);
    grid->addWidget(restore, row, 2);
    return form;
}

const Gamepads::Device* GamepadDialog::device() const {
    const auto found = gamepads_.devices().find(devices_->currentData().toInt());
    return devices_->currentIndex() < 0 || found == gamepads_.devices().end() ? nullptr : &found->second;
}

void GamepadDialog::listDevices() {
    devices_->clear();
    for (const auto& [id, each] : gamepads_.devices()) devices_->addItem(each.name, id);
    devices_->setCurrentIndex(devices_->count() - 1);
    showDevice();
}

void GamepadDialog::showDevice() {
    const Gamepads::Device* shown = device();
    form_->setEnabled(shown != nullptr);
    const GamepadMapping mapping = shown ? shown->mapping : GamepadMapping{};
    if (!shown)
        hint_->setText(tr("Plug in a gamepad, joystick or pedal. It appears here by itself."));
    else if (learning_)
        hint_->setText(tr("Now press the button, stick or pedal for “%1”.").arg(infoOf(*learning_).name));
    else if (mapping.inputs[HandAction::Stop].kind == GamepadInput::Kind::None)
        hint_->setText(tr("This device has no Stop button. Choose one, or keep Esc within reach."));
    else
        hint_->setText(
            tr("Click an action's button to remap it. No input enables motion while this window is open."));

    for (const HandAction action : allOf<HandAction>()) {
        const GamepadInput& input = mapping.inputs[action];
        bindings_[action]->setChecked(learning_ == action);
        bindings_[action]->setText(learning_ == action ? tr("Press it…") : input.name());
        meters_[action]->setValue(
            shown && shown->values.contains(input) ? qRound(100 * shown->values.at(input)) : 0);
    }
    const QSignalBlocker quiet(deadZone_);
    if (const int percent = qRound(100 * mapping.deadZone); percent != deadZone_->value())
        deadZone_->setValue(percent);
}

void GamepadDialog::edit(const std::function<void(GamepadMapping&)>& change) {
    if (!device()) return;
    GamepadMapping mapping = device()->mapping;
    change(mapping);
    learning_.reset();
    gamepads_.remap(devices_->currentData().toInt(), mapping);
}

void GamepadDialog::learn(int id, const GamepadInput& input) {
    if (learning_ && id == devices_->currentData().toInt())
        edit([&](GamepadMapping& mapping) { mapping.bind(*learning_, input); });
}

} // namespace magpilot
