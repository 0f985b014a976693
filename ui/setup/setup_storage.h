#pragma once

#include <QCoreApplication>

#include "core/support/result.h"

namespace magpilot {

class SetupDocument;

/// Between a document and its file.
class SetupStorage {
    Q_DECLARE_TR_FUNCTIONS(SetupStorage)
public:
    static Result<> save(SetupDocument& document, const QString& path);
    /// Replaces the set-up in one undo step. On an error the document stays as it was.
    static Result<> open(SetupDocument& document, const QString& path);
};

} // namespace magpilot
