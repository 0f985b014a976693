#include "ui/setup/route_model.h"

#include <QLocale>
#include <QRegularExpression>

#include "core/files/text.h"
#include "core/geometry/heading.h"
#include "ui/setup/setup_document.h"
#include "ui/setup/setup_words.h"
#include "ui/theme/theme.h"

namespace magpilot {
namespace {

/// Takes either decimal mark, and the column's own unit after the number.
std::optional<double> typedNumber(QString text, bool degrees) {
    text.remove(QRegularExpression(degrees ? "(°|deg)$" : "mm$", QRegularExpression::CaseInsensitiveOption));
    const std::optional<double> number = parseNumber(text.toStdString(), text.contains(',') ? ',' : '.');
    return number && std::isfinite(*number) ? number : std::nullopt;
}

/// "1,250" is 1.25 to some and 1250 to others.
bool looksGrouped(const QString& text) {
    return text.contains(QRegularExpression(R"(^\D*[1-9]\d{0,2},\d{3}\D*$)"));
}

} // namespace

RouteModel::RouteModel(SetupDocument& document, QObject* parent) : ItemModel(document, false, parent) {}

int RouteModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant RouteModel::data(const QModelIndex& index, int role) const {
    const std::optional<Item> item = itemAt(index);
    if (!item) return {};
    switch (role) {
        case Qt::DisplayRole: return text(*item, index.column(), 0);
        case Qt::EditRole: return text(*item, index.column(), 1);
        case Qt::ToolTipRole:
        case Qt::AccessibleDescriptionRole: return state(*item);
        case Qt::TextAlignmentRole:
            return (Qt::AlignVCenter | (index.column() == Name ? Qt::AlignLeft : Qt::AlignRight)).toInt();
        case Qt::ForegroundRole:
            return document().preview().reached(*item) ? Theme::instance().colours().dimText : QVariant();
        default: return {};
    }
}

QVariant RouteModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal) return {};
    if (role == Qt::TextAlignmentRole) return (Qt::AlignTop | Qt::AlignRight).toInt();
    if (role == Qt::DisplayRole)
        return QStringList{QString(),   tr("x\nmm"),      tr("y\nmm"),
                           tr("z\nmm"), tr("Heading\n°"), tr("Radius\nmm")}
            .value(section);
    if (role == Qt::ToolTipRole)
        return QStringList{tr("Waypoints are visited in order, then the target."),
                           tr("From the arm's base toward the patient's left."),
                           tr("From the arm's base toward the patient's head."),
                           tr("Upward from the arm's base."),
                           tr("0° faces the patient's left and 90° the head. Empty follows the route."),
                           tr("The obstacle's radius.")}
            .value(section);
    return {};
}

Qt::ItemFlags RouteModel::flags(const QModelIndex& index) const {
    Qt::ItemFlags all = ItemModel::flags(index);
    const std::optional<Item> item = itemAt(index);
    if (item && !document().locked() && index.column() != Name &&
        index.column() != (item->isGoal() ? Radius : Heading))
        all |= Qt::ItemIsEditable;
    return all;
}

bool RouteModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    const std::optional<Item> item = itemAt(index);
    if (!item || role != Qt::EditRole || !document().mayEdit() || !(flags(index) & Qt::ItemIsEditable))
        return false;
    const QString typed = value.toString().trimmed();
    // Closing an editor untouched must not round the value.
    if (typed == text(*item, index.column(), 1)) return true;
    if (typed.isEmpty() && index.column() == Heading) {
        document().setHeading(*item, std::nullopt);
        return true;
    }
    if (looksGrouped(typed)) {
        emit document().message(
            tr("“%1” can be read two ways. Leave out the comma, or type fewer decimals.").arg(typed));
        return false;
    }
    const std::optional<double> number = typedNumber(typed, index.column() == Heading);
    if (!number) {
        emit document().message(tr("“%1” is not a number in this column's unit.").arg(typed.left(40)));
        return false;
    }
    write(*item, index.column(), *number);
    return true;
}

QString RouteModel::text(Item item, int column, int decimals) const {
    const Setup& setup = document().setup();
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    const auto figure = [&](double value) {
        const double scale = std::pow(10, decimals);
        return locale.toString(std::round(value * scale) / scale + 0.0, 'f', decimals); // no "-0"
    };
    if (column == Name) return SetupWords::name(item);
    if (column == Radius) return item.isGoal() ? QString() : figure(1e3 * setup.obstacle(item).radius_m);
    if (column != Heading) return figure(1e3 * setup.position(item)[column - X]);
    if (!item.isGoal() || !setup.goal(item).heading_W) return {};
    return figure(bearingOf(*setup.goal(item).heading_W) / kDegree_rad);
}

QString RouteModel::state(Item item) const {
    const RoutePreview& preview = document().preview();
    if (preview.reached(item)) return tr("The capsule has reached this point.");
    if (preview.refusal() && preview.refusal()->goal == item) return document().refusalText();
    return tr("Type or double-click to edit. Delete removes the row.");
}

void RouteModel::write(Item item, int column, double number) {
    const Setup& setup = document().setup();
    if (column == Radius) {
        document().setRadius(item, 1e-3 * number);
    } else if (column == Heading) {
        const Vec3 old_W = setup.goal(item).heading_W.value_or(Vec3::UnitX());
        document().setHeading(item, headingOf(std::remainder(number, 360) * kDegree_rad, pitchOf(old_W)));
    } else {
        Vec3 p_W_m = setup.position(item);
        p_W_m[column - X] = 1e-3 * number;
        document().move(item, p_W_m);
    }
}

} // namespace magpilot
