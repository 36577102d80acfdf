#include "core/palette.h"

namespace mandelscope {

Palette default_palette() {
  return {.name = "dusk",
          .stops = {{0.00, Rgb::hex(0x0a1033)},
                    {0.16, Rgb::hex(0x17508f)},
                    {0.31, Rgb::hex(0x56b0d4)},
                    {0.45, Rgb::hex(0xf6f3e2)},
                    {0.59, Rgb::hex(0xf7b23b)},
                    {0.73, Rgb::hex(0xc7432c)},
                    {0.87, Rgb::hex(0x4d1442)}},
          .blend = Blend::kSpline};
}

}  // namespace mandelscope
