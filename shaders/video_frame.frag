#version 330 core
// Fits two coloured keyframes to a frame, and fades the inner one in: the twin of src/video/frame.cpp.
#include "srgb.glsl"

// The members of KeyframeFit, with those of its two axes side by side.
struct Fit {
  vec2 origin, across, down;
  vec2 footprint, margin;
};

uniform sampler2DRect outer, inner;
uniform Fit outer_fit, inner_fit;
uniform float jitter, fade;
uniform bool dither;

out vec4 color;

vec2 position_in(Fit fit) { return fit.origin + fit.across * gl_FragCoord.x + fit.down * gl_FragCoord.y; }

// The squares of colours stand in for linear light.
vec3 light_from(sampler2DRect keyframe, Fit fit) {
  vec2 last_start = vec2(textureSize(keyframe)) - fit.footprint;
  vec2 from = max(min(position_in(fit) - jitter - fit.footprint / 2.0, last_start), 0.0);
  vec2 to = from + fit.footprint;
  ivec2 end = min(ivec2(ceil(to)), textureSize(keyframe));
  vec3 sum = vec3(0.0);
  for (int y = int(from.y); y < end.y; ++y) {
    for (int x = int(from.x); x < end.x; ++x) {
      vec2 overlap = min(vec2(x, y) + 1.0, to) - max(vec2(x, y), from);
      vec3 rgb = texelFetch(keyframe, ivec2(x, y)).rgb;
      sum += overlap.x * overlap.y * rgb * rgb;
    }
  }
  return sum / (fit.footprint.x * fit.footprint.y);
}

float feather(sampler2DRect keyframe, Fit fit) {
  vec2 position = position_in(fit);
  vec2 share = smoothstep(0.0, 1.0, min(position, vec2(textureSize(keyframe)) - position) / fit.margin);
  return share.x * share.y;
}

void main() {
  vec3 light = light_from(outer, outer_fit);
  float share = fade * feather(inner, inner_fit);
  if (share > 0.0) light = mix(light, light_from(inner, inner_fit), share);
  color = vec4(dither ? dithered(sqrt(light), ivec2(gl_FragCoord.xy)) : sqrt(light), 1.0);
}
