"""Prints, as JSON, what another program finds in a VTU file. Usage: read_vtu.py vtk|meshio FILE"""
import json
import sys

import numpy as np


def read_with_vtk(path):
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()

    def arrays(data):
        return {data.GetArrayName(k): vtk_to_numpy(data.GetArray(k)) for k in range(data.GetNumberOfArrays())}

    # The edges are VTK's own idea of each cell, so they check the order of our nodes.
    kinds, edges = set(), []
    for index in range(grid.GetNumberOfCells()):
        cell = grid.GetCell(index)
        kinds.add(cell.GetClassName())
        for side in range(cell.GetNumberOfEdges()):
            edge = cell.GetEdge(side)
            edges.append([edge.GetPointId(k) for k in range(3)])
    points = vtk_to_numpy(grid.GetPoints().GetData())
    return kinds, np.array(edges), points, arrays(grid.GetPointData()), arrays(grid.GetFieldData())


def read_with_meshio(path):
    import meshio

    mesh = meshio.read(path)
    edges = mesh.cells_dict["quad9"][:, [[0, 1, 4], [1, 2, 5], [2, 3, 6], [3, 0, 7]]].reshape(-1, 3)
    return set(mesh.cells_dict), edges, mesh.points, mesh.point_data, mesh.field_data


def outflow(edges, points, velocity):
    """The integral of u.n along each parabolic edge (start, end, middle) of an anticlockwise cell."""
    s, weights = np.polynomial.legendre.leggauss(3)
    shape = np.stack([s * (s - 1) / 2, s * (s + 1) / 2, 1 - s * s], axis=1)
    slope = np.stack([s - 0.5, s + 0.5, -2 * s], axis=1)
    u, tangent = shape @ velocity[edges], slope @ points[edges]
    return (u[..., 0] * tangent[..., 1] - u[..., 1] * tangent[..., 0]) @ weights


def main(reader, path):
    kinds, edges, points, point_data, field_data = {"vtk": read_with_vtk, "meshio": read_with_meshio}[reader](path)
    flux = outflow(edges, points, point_data["velocity"])
    x = points[edges, 0]

    def plain(array):
        return [None if np.isnan(value) else float(value) for value in np.ravel(array)]

    print(json.dumps({
        "kinds": sorted(kinds),
        "points": plain(points),
        "pointData": {name: plain(array) for name, array in point_data.items()},
        "fieldData": {name: plain(array) for name, array in field_data.items()},
        "left": flux[(x < x.min() + 1e-9).all(axis=1)].sum(),
        "right": flux[(x > x.max() - 1e-9).all(axis=1)].sum(),
    }))


main(*sys.argv[1:])
