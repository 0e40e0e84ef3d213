import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef } from 'react';
import { createRoot } from 'react-dom/client';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { grid } = window.screenSettings;
const rows = records(grid.rows);
const ROW = { position: 'absolute', top: 0, left: 0, width: '100%', display: 'flex', alignItems: 'center' };

function List() {
  const scroller = useRef(null);
  const list = useVirtualizer({ count: rows.length, getScrollElement: () => scroller.current, estimateSize: () => 36 });
  return (
    <div ref={scroller} style={{ height: 560, overflow: 'auto', border: '1px solid #d9dee3' }}>
      <div style={{ height: list.getTotalSize(), position: 'relative' }}>
        {list.getVirtualItems().map(({ key, index, size, start }) => (
          <div key={key} style={{ ...ROW, height: size, transform: `translateY(${start}px)` }}>
            {headings(grid.columns).map((field) => (
              <span key={field} style={{ flex: 1, padding: '0 12px' }}>
                {rows[index][field]}
              </span>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}

createRoot(shell('Activity')).render(<List />);
