// Mesa forgives what other drivers refuse, so Khronos's reference compiler reads every shader too.

#include <gtest/gtest.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "gpu/program.h"
#include "support/programs.h"

namespace mandelscope {
namespace {

bool is_valid_glsl(const std::string& text, const std::filesystem::path& name) {
  const char* command =
      name.extension() == ".vert" ? "glslangValidator --stdin -S vert" : "glslangValidator --stdin -S frag";
  FILE* validator = popen(command, "w");
  std::fputs(text.c_str(), validator);
  return pclose(validator) == 0;
}

/// Each set of defines that the shader is compiled with.
std::vector<std::vector<std::string>> variants_of(const std::string& name) {
  std::vector<std::vector<std::string>> variants{{}};
  const bool perturbs = name.ends_with("perturbation.frag");
  if (!perturbs && !name.ends_with("direct.frag") && name != "copy_field.frag") return variants;
  if (name.starts_with("formula")) variants = {{"STEPS 515"}, {"STEPS 515, 4144, 776"}};
  variants.front().emplace_back("ONE_CRITICAL_ORBIT");
  for (const char* option : {"JULIA", "SHORTCUTS", "DISTANCES", "PAGED"}) {
    if (option == std::string("PAGED") && !perturbs) continue;
    for (std::vector<std::string> variant : std::vector(variants)) {
      variant.emplace_back(option);
      variants.push_back(variant);
    }
  }
  for (std::vector<std::string> variant : {variants.front(), variants.back()}) {
    variant.insert(variant.end(), {"PATTERN 0", "PATTERNS", "CYCLES"});
    variants.push_back(variant);
  }
  return variants;
}

TEST(ShaderValidationTest, EveryShaderIsValidGlsl330) {
  if (!is_installed("glslangValidator")) GTEST_SKIP() << "install glslang-tools";
  int shaders = 0;
  for (const std::filesystem::path& path : std::filesystem::directory_iterator(MANDELSCOPE_SHADER_FOLDER)) {
    if (path.extension() == ".glsl") continue;
    ++shaders;
    const std::string name = path.filename().string();
    for (const std::vector<std::string>& defines : variants_of(name)) {
      const std::string text = shader_text({.defines = defines}, name);
      EXPECT_TRUE(text.starts_with("#version 330 core\n")) << name;
      EXPECT_TRUE(is_valid_glsl(text, path)) << name << " with " << testing::PrintToString(defines);
    }
  }
  EXPECT_GE(shaders, 3);
}

}  // namespace
}  // namespace mandelscope
