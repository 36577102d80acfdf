#version 330 core

// One triangle that covers the viewport.

out vec2 uv;  // From (0, 0) at the viewport's lower left corner to (1, 1) at its upper right.

void main() {
  uv = vec2((gl_VertexID & 1) * 2, gl_VertexID & 2);
  gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}
