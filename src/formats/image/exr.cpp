#include <stdexcept>

#include "formats/image/writer.h"

namespace mandelscope {

bool is_available(ImageFormat format) { return format != ImageFormat::kExr; }

std::unique_ptr<ImageWriter> make_exr_writer(const ImageHeader& /*header*/, const Destination& /*destination*/) {
  throw std::logic_error("OpenEXR is not available");
}

}  // namespace mandelscope
