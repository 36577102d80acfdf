#version 330 core

// The baseline: one loop for each pixel, with a smooth count as its result.

uniform vec2 corner;
uniform float pixel_size;
uniform int limit;

out float count;

void main() {
  vec2 c = corner + gl_FragCoord.xy * pixel_size;
  vec2 z = vec2(0.0);
  int n = 0;
  while (n < limit && dot(z, z) <= 4.0) {
    z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
    ++n;
  }
  count = n < limit ? float(n) + 1.0 - log2(log2(length(z))) : -1.0;
}
