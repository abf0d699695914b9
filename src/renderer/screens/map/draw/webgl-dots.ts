import { emphasis, type Looks } from './looks.ts';
import { fitCanvas, type DrawDots } from './scene.ts';
import { bytesOf } from './theme.ts';

const vertexShader = `#version 300 es
layout(location = 0) in vec3 spot;
layout(location = 1) in vec4 look;
uniform vec2 size;
uniform float radius, pixelRatio, wanted;
out vec4 colour;
out vec2 radii;

void main() {
  float nearness = clamp(spot.z, -1.0, 1.0);
  float inner = radius * (1.0 + 0.3 * nearness) * pixelRatio;
  float opacity = look.a == ${emphasis.dimmed}.0 ? 0.35 : look.a == ${emphasis.plain}.0 ? 0.85 + 0.35 * min(nearness, 0.4) : 1.0;
  colour = vec4(look.rgb / 255.0, opacity);
  radii = vec2(inner, look.a == ${emphasis.selected}.0 ? inner + min(0.4 * inner, 1.5 * pixelRatio) : inner);
  gl_PointSize = 2.0 * radii.y + 2.0;
  gl_Position = look.a == wanted ? vec4((2.0 * spot.xy / size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0) : vec4(9.0, 9.0, 9.0, 1.0);
}`;

const fragmentShader = `#version 300 es
precision mediump float;
uniform vec3 ring;
in vec4 colour;
in vec2 radii;
out vec4 pixel;

void main() {
  float away = length(gl_PointCoord - 0.5) * (2.0 * radii.y + 2.0);
  vec2 cover = clamp(radii - away + 0.5, 0.0, 1.0);
  pixel = vec4(colour.rgb * cover.x + ring * (cover.y - cover.x), cover.y) * colour.a;
}`;

function link(gl: WebGL2RenderingContext): WebGLProgram | null {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertexShader],
    [gl.FRAGMENT_SHADER, fragmentShader],
  ] as const) {
    const shader = gl.createShader(type);
    if (!shader) return null;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return gl.getProgramParameter(program, gl.LINK_STATUS) ? program : null;
}

/** Null where WebGL 2 cannot be had. */
export function webGlDots(canvas: HTMLCanvasElement): DrawDots | null {
  const gl = canvas.getContext('webgl2', { antialias: false, depth: false });
  const program = gl && link(gl);
  if (!gl || !program) return null;
  gl.useProgram(program);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);

  const attribute = (location: number, values: number, type: number) => {
    const buffer = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, values, type, false, 0, 0);
    return (data: ArrayBufferView): void => {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.bufferData(gl.ARRAY_BUFFER, data, gl.DYNAMIC_DRAW);
    };
  };
  const [sendSpots, sendLooks] = [attribute(0, 3, gl.FLOAT), attribute(1, 4, gl.UNSIGNED_BYTE)];
  const uniform = (name: string) => gl.getUniformLocation(program, name);
  let sentLooks: Looks | undefined;

  return ({ size, theme, ids, spots, looks, dotRadius }) => {
    fitCanvas(canvas, size);
    gl.viewport(0, 0, canvas.width, canvas.height);
    gl.clear(gl.COLOR_BUFFER_BIT);
    sendSpots(spots);
    if (looks !== sentLooks) sendLooks((sentLooks = looks));
    gl.uniform2f(uniform('size'), size.width, size.height);
    gl.uniform1f(uniform('radius'), dotRadius);
    gl.uniform1f(uniform('pixelRatio'), devicePixelRatio);
    gl.uniform3fv(
      uniform('ring'),
      bytesOf(theme.text).map((byte) => byte / 255),
    );
    // A pass for each emphasis, so that the selected dots lie on top.
    for (const wanted of [emphasis.dimmed, emphasis.plain, emphasis.selected]) {
      gl.uniform1f(uniform('wanted'), wanted);
      gl.drawArrays(gl.POINTS, 0, ids.length);
    }
  };
}
