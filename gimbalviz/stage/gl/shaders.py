"""The two GLSL programs: lit solids, and flat images for text and its leaders."""

SOLID_VERTEX = """#version 330 core
layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 paint;
uniform mat4 projection;
uniform vec4 part[5];  // in one call: three rows of its placement, its colour, its finish and sides
out vec4 shade;

// Lit at the vertices: the meshes are fine enough, and a software renderer pays for every pixel.
void main() {
    mat4 placement = transpose(mat4(part[0], part[1], part[2], vec4(0.0, 0.0, 0.0, 1.0)));
    vec4 colour = part[3];
    int finish = int(part[4].x);  // 0 unlit, 1 lit, 2 ghost, 3 one flat colour, 4 enamel
    gl_Position = projection * (placement * vec4(point, 1.0));
    vec3 base = mix(paint.rgb, colour.rgb, paint.a);
    shade = vec4(base, colour.a);
    if (finish == 3) shade = colour;
    if (finish == 0 || finish == 3) return;
    vec3 n = normalize(mat3(placement) * normal + 1e-9);
    if (part[4].y > 0.0 && n.z < 0.0) n = -n;  // A two-sided face is lit on the side that is seen.
    float edge = 1.0 - abs(n.z);
    if (finish == 2) {
        // What is white on the real thing is pale, and the rest is deep, so that its top and bottom differ.
        float white = smoothstep(0.6, 0.9, dot(paint.rgb, vec3(0.33)));
        base = mix(mix(0.62 * colour.rgb, mix(colour.rgb, vec3(1.0), 0.5), white), colour.rgb, paint.a);
        shade.a *= 0.75 + 0.25 * edge;
    }
    vec3 key = normalize(vec3(-0.4, 0.7, 0.6));
    if (finish == 4) {
        shade.rgb = base * (0.91 + 0.13 * dot(n, key));
        return;
    }
    float light = 0.56 + 0.09 * n.y + 0.42 * max(dot(n, key), 0.0) + 0.17 * max(dot(n, vec3(0.6, -0.2, 0.77)), 0.0);
    float gleam = pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 22.0);
    // A darker rim sets each thing off from what is behind it.
    shade.rgb = base * light * (1.0 - 0.3 * edge * edge * edge) + 0.16 * gleam;
}
"""

SOLID_FRAGMENT = """#version 330 core
in vec4 shade;
out vec4 pixel;
void main() { pixel = vec4(min(shade.rgb, 1.0) * shade.a, shade.a); }
"""

IMAGE_VERTEX = """#version 330 core
uniform mat4 projection;
uniform vec3 corner;  // and the image's opacity
uniform vec4 edges;
flat out float opacity;
out vec2 place;
void main() {
    place = vec2(gl_VertexID >> 1, gl_VertexID & 1);
    opacity = corner.z;
    gl_Position = projection * vec4(corner.xy + place.x * edges.xy + place.y * edges.zw, 0.0, 1.0);
}
"""

IMAGE_FRAGMENT = """#version 330 core
uniform sampler2D image;
flat in float opacity;
uniform vec4 ink;  // for a plain line, with no opacity
in vec2 place;
out vec4 pixel;
void main() { pixel = texture(image, place) * opacity + ink; }
"""
