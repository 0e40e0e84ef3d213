import L from 'leaflet';
import iconUrl from 'leaflet/dist/images/marker-icon.png';
import 'leaflet/dist/leaflet.css';
import { marksOf, unique } from './shared/data.js';
import { shell } from './shared/shell.js';

const map = L.map(shell('Depots', 'height:560px')).setView([51.5, -0.1], 12);
L.tileLayer('/tile?z={z}&x={x}&y={y}', { attribution: 'Survey000' }).addTo(map);

const { x: width, y: height } = map.getSize();
const at = (across, down) => map.containerPointToLatLng([across * width, down * height]);
const places = [at(0.1, 0.85), at(0.4, 0.2), at(0.92, 0.7)];
marksOf(0).forEach((color, i) =>
  L.circleMarker(places[i], { radius: 22, color, fillOpacity: 1 })
    .bindTooltip(unique('Depot', i), { permanent: true, direction: 'top', offset: [0, -24] })
    .addTo(map),
);

const icon = L.icon({ iconUrl, iconSize: [25, 41], iconAnchor: [12, 41], popupAnchor: [0, -34] });
L.marker(at(0.65, 0.5), { icon }).addTo(map).bindPopup('<b>Office000</b><br>Open all week').openPopup();
