// Images, canvases and inline SVG.
import { positionOf, split } from '../../scene/css';
import { type Area, isEmpty, snap } from '../../scene/geometry';
import { pictureOf } from '../image/resources';
import { insetRounded, roundedPath } from '../../scene/path';
import type { Box } from '../../scene/box';
import { borderShape, contentArea, paddingOf } from '../../scene/shapes';
import type { SvgGroup } from '../../scene/svg';
import type { Assets } from './assets';
import { DisplayList } from './display-list';
import { type Picture, type Surface, clipped, drawPicture } from './surface';

function ownPicture({ element }: Box, assets: Assets): Picture | undefined {
  if (element.localName === 'canvas') {
    const source = element as HTMLCanvasElement;
    return source.width > 0 && source.height > 0 ? { source, width: source.width, height: source.height } : undefined;
  }
  const image = element as HTMLImageElement;
  if (element.localName !== 'img' || !image.complete) return undefined;
  const picture = assets.imageAt(image.currentSrc) ?? pictureOf(image);
  return picture.width > 0 || picture.scalable ? picture : undefined;
}

/** Where `object-fit` and `object-position` put a picture. */
function fitted({ look }: Box, { width, height }: Picture, content: Area): Area {
  const fit = look.get('object-fit');
  if (fit === 'fill' || width === 0) return content;
  const shares = [content.width / width, content.height / height];
  const share =
    fit === 'none' ? 1 : fit === 'cover' ? Math.max(...shares) : Math.min(...shares, fit === 'contain' ? Infinity : 1);
  const size = { width: width * share, height: height * share };
  const [x, y] = positionOf(
    split(look.get('object-position'), ' '),
    content.width - size.width,
    content.height - size.height,
  );
  return { x: content.x + x, y: content.y + y, ...size };
}

export function addPicture(list: DisplayList, box: Box, assets: Assets): void {
  const own = box.traits.visible && ownPicture(box, assets);
  if (!own) return;
  const { look, traits, areas } = box;
  const picture = { ...own, pixelated: /pixelated|crisp/.test(look.get('image-rendering')) };
  const content = contentArea(box);
  const area = snap(fitted(box, picture, content));
  const shape = insetRounded(insetRounded(borderShape(look, areas[0]), traits.borderWidths), paddingOf(box));
  if (isEmpty(area)) return;
  list.add(box.space, content, (surface) =>
    clipped(surface, roundedPath(shape), () => drawPicture(surface, picture, area)),
  );
}

export function addDrawing(list: DisplayList, group: SvgGroup): void {
  const own = group.opacity < 1 ? new DisplayList() : list;
  for (const child of group.children) {
    if ('children' in child) addDrawing(own, child);
    else if ('words' in child) own.addText(child);
    else {
      const { path, fill, stroke, evenOdd, strokeFirst } = child;
      own.add(child.space, child.area, (surface: Surface) => {
        if (stroke && strokeFirst) surface.stroke(path, stroke);
        if (fill) surface.fill(path, fill, evenOdd);
        if (stroke && !strokeFirst) surface.stroke(path, stroke);
      });
    }
  }
  if (own !== list) list.addGroup(own, { opacity: group.opacity, blend: 'normal' });
}
