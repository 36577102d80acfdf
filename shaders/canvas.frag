#version 330 core

// Shows a coloured layer, moved and scaled. This runs for every pixel of every frame, and software
// rasterisers have a fast path for shaders that do nothing but sample.

uniform sampler2D layer;

in vec2 uv;
out vec4 color;

void main() { color = texture(layer, uv); }
