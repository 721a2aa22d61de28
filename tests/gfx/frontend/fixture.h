// The fixture of the tests on the dummy back end. A test fails if it leaves a log message unexamined.
#pragma once

#include "gfx/frontend/log_recorder.h"
#include "gfx/frontend/objects.h"

#include <gmock/gmock.h>

namespace core {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

class Core : public testing::Test {
protected:
    void SetUp() override { restart({}); }

    void TearDown() override {
        sg_shutdown();
        EXPECT_THAT(log.take(), IsEmpty());
    }

    void restart(sg_desc desc) {
        if (sg_isvalid()) {
            sg_shutdown();
        }
        desc.logger = log.logger();
        sg_setup(desc);
    }

    LogRecorder log;
};

} // namespace core
