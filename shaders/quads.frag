#version 330 core

// Shows a texture, moved and scaled. This runs for every pixel of every frame, and software
// rasterisers have a fast path for shaders that do nothing but sample.

uniform sampler2D source;

in vec2 uv;
out vec4 color;

void main() { color = texture(source, uv); }
