#include "core/files/urdf_file.h"

#include <console_bridge/console.h>
#include <fmt/core.h>
#include <tinyxml.h>
#include <urdf_parser/urdf_parser.h>

#include <algorithm>
#include <mutex>

#include "core/files/source_text.h"
#include "core/files/text.h"
#include "core/files/urdf_visuals.h"

namespace magpilot {
namespace {

constexpr std::size_t kMaxUrdfBytes = 4 * kMebibyte;
constexpr int kMaxXmlDepth = 64;
constexpr std::size_t kMaxUrdfJoints = 1000;

using Chain = std::vector<const urdf::Joint*>;

/// Keeps urdfdom's errors off the terminal while it lives. The handler is global, hence the lock.
class UrdfMessages : public console_bridge::OutputHandler {
public:
    UrdfMessages() { console_bridge::useOutputHandler(this); }
    ~UrdfMessages() override { console_bridge::restorePreviousOutputHandler(); }

    void log(const std::string& text, console_bridge::LogLevel level, const char*, int) override {
        if (level == console_bridge::CONSOLE_BRIDGE_LOG_ERROR) errors += (errors.empty() ? "" : "; ") + text;
    }

    std::string errors;

private:
    static inline std::mutex mutex_;
    std::scoped_lock<std::mutex> lock_{mutex_};
};

/// TinyXML recurses without a limit.
bool nestsTooDeep(std::string_view xml) {
    int depth = 0;
    for (std::size_t at = xml.find('<'); at != std::string_view::npos && depth <= kMaxXmlDepth;) {
        const std::size_t end = xml.find(xml.substr(at).starts_with("<!--") ? "-->" : ">", at);
        const std::string_view tag = xml.substr(at, end - at);
        if (tag.starts_with("</"))
            depth = std::max(depth - 1, 0);
        else if (!tag.starts_with("<!") && !tag.starts_with("<?") && !tag.ends_with('/'))
            ++depth;
        at = xml.find('<', end);
    }
    return depth > kMaxXmlDepth;
}

/// The line of each joint, which urdfdom does not keep. Refuses what urdfdom would not survive or explain.
Result<std::map<std::string, int>> jointLines(const SourceText& source) {
    if (nestsTooDeep(source.text))
        return Error{fmt::format("elements nest deeper than the limit of {}", kMaxXmlDepth), source.file};
    TiXmlDocument xml;
    xml.Parse(source.text.c_str());
    if (xml.Error())
        return Error{fmt::format("this is not valid XML. {}", xml.ErrorDesc()), source.file, xml.ErrorRow()};

    std::map<std::string, int> lines;
    for (const TiXmlElement* element = TiXmlHandle(&xml).FirstChild("robot").FirstChildElement().ToElement();
         element != nullptr; element = element->NextSiblingElement()) {
        if (element->ValueStr().starts_with("xacro:"))
            return Error{"this is a xacro file; turn it into a URDF with xacro first", source.file,
                         element->Row()};
        const char* name = element->Attribute("name");
        if (element->ValueStr() == "joint" && name != nullptr) lines[name] = element->Row();
    }
    if (lines.size() > kMaxUrdfJoints)
        return Error{fmt::format("there are more joints than the limit of {}", kMaxUrdfJoints), source.file};
    return lines;
}

/// Empty if the joints above the link form a loop.
Chain chainTo(const urdf::ModelInterface& model, const urdf::Link& tip) {
    Chain chain;
    for (const urdf::Link* link = &tip; link->parent_joint; link = link->getParent().get()) {
        if (chain.size() == model.joints_.size()) return {};
        chain.push_back(link->parent_joint.get());
    }
    std::ranges::reverse(chain);
    return chain;
}

/// The most joints that move; among equals, the one that reaches farthest, then the one with most links.
Chain longestChain(const urdf::ModelInterface& model) {
    Chain longest;
    std::tuple<int, double, std::size_t> record;
    for (const auto& [name, link] : model.links_) {
        const Chain chain = chainTo(model, *link);
        int moving = 0;
        double reach_m = 0;
        for (const urdf::Joint* joint : chain) {
            moving += joint->type == urdf::Joint::FIXED ? 0 : 1;
            reach_m += toPose(joint->parent_to_joint_origin_transform).translation().norm();
        }
        const std::tuple length{moving, reach_m, chain.size()};
        if (length <= record) continue;
        record = length;
        longest = chain;
    }
    return longest;
}

Result<Joint, const char*> toJoint(const urdf::Joint& from, const Pose& X_parentJoint) {
    const bool continuous = from.type == urdf::Joint::CONTINUOUS;
    if (from.type == urdf::Joint::PRISMATIC) return "is prismatic, but only turning joints are supported";
    if (!continuous && from.type != urdf::Joint::REVOLUTE) return "is neither revolute, continuous nor fixed";
    if (from.mimic) return "mimics another joint, but only independent joints are supported";
    if (!from.limits || !(from.limits->velocity > 0)) return "needs a <limit> with a velocity above 0";
    if (!continuous && !(from.limits->lower < from.limits->upper))
        return "needs a lower limit below its upper";
    const Vec3 axis(from.axis.x, from.axis.y, from.axis.z);
    if (!(axis.norm() > 1e-6)) return "has a zero axis";
    if (!(X_parentJoint.translation().norm() < 10))
        return "is over 10 m from the last; lengths are in metres";
    return Joint{.name = from.name,
                 .X_parentJoint = X_parentJoint,
                 .axis = axis.normalized(),
                 .lower_rad = continuous ? -2 * kPi : from.limits->lower,
                 .upper_rad = continuous ? 2 * kPi : from.limits->upper,
                 .maxSpeed_radps = from.limits->velocity,
                 .visuals = {}};
}

/// Gathers the shapes of a link and of all that is bolted to it. The source replaces what is past the flange.
struct VisualGatherer {
    const urdf::ModelInterface& model;
    const std::string& flange;
    const std::filesystem::path& folder;

    void gather(const urdf::Link& link, const Pose& X_LK, std::vector<LinkVisual>& visuals) const {
        std::ranges::move(linkVisuals(link, X_LK, folder), std::back_inserter(visuals));
        if (link.name == flange) return;
        for (const auto& joint : link.child_joints)
            if (joint->type == urdf::Joint::FIXED)
                gather(*model.getLink(joint->child_link_name),
                       X_LK * toPose(joint->parent_to_joint_origin_transform), visuals);
    }
};

Result<Arm> toArm(const urdf::ModelInterface& model, const Chain& chain, const SourceText& source,
                  const std::map<std::string, int>& lines) {
    const auto refuse = [&](const urdf::Joint& joint, const std::string& why) {
        return Error{fmt::format("joint \"{}\" {}", joint.name, why), source.file, lines.at(joint.name)};
    };
    for (const auto& [name, joint] : model.joints_)
        if (model.getLink(joint->child_link_name)->parent_joint != joint)
            return refuse(*joint, "shares its child with another joint, but closed loops are not supported");

    Arm arm;
    arm.name = model.getName();
    const VisualGatherer gatherer{model, chain.back()->child_link_name, source.folder};
    gatherer.gather(*model.getRoot(), Pose::Identity(), arm.baseVisuals);
    for (const urdf::Joint* from : chain) {
        arm.X_lastFlange = arm.X_lastFlange * toPose(from->parent_to_joint_origin_transform);
        if (from->type == urdf::Joint::FIXED) continue;
        Result<Joint, const char*> joint = toJoint(*from, std::exchange(arm.X_lastFlange, Pose::Identity()));
        if (!joint) return refuse(*from, joint.error());
        if (arm.size() == kMaxJoints)
            return refuse(*from, fmt::format("is past the limit of {} joints", kMaxJoints));
        gatherer.gather(*model.getLink(from->child_link_name), Pose::Identity(), joint->visuals);
        arm.joints.push_back(std::move(*joint));
    }
    return arm;
}

} // namespace

Result<Arm> loadArm(const std::string& nameOrPath, const std::string& flange,
                    const std::filesystem::path& base) {
    const Result<SourceText> source = readSource("arms", ".urdf", nameOrPath, kMaxUrdfBytes, base);
    if (!source) return source.error();
    const auto lines = jointLines(*source);
    if (!lines) return lines.error();

    UrdfMessages messages;
    const auto model = urdf::parseURDF(source->text);
    if (!model) {
        const auto named = std::ranges::find_if(*lines, [&](const auto& joint) {
            return messages.errors.find("[" + joint.first + "]") != std::string::npos;
        });
        return Error{"this is not a valid URDF. " + messages.errors, source->file,
                     named != lines->end() ? named->second : 0};
    }
    const auto tip = model->getLink(flange);
    if (!tip && !flange.empty())
        return Error{fmt::format("there is no flange link \"{}\"", flange), source->file};
    const Chain chain = tip ? chainTo(*model, *tip) : longestChain(*model);
    if (std::ranges::all_of(chain,
                            [](const urdf::Joint* joint) { return joint->type == urdf::Joint::FIXED; }))
        return Error{"no joint turns between the root link and the flange", source->file};
    return toArm(*model, chain, *source, *lines);
}

} // namespace magpilot
