/* An AVL tree whose nodes come from a pool: pointers, structs and recursion. */
#include <stddef.h>
#include <stdio.h>

#define KEYS 900

struct node {
    int key, height;
    struct node *left, *right;
};

static struct node pool[KEYS];
static int used;

static int height(const struct node *tree) { return tree ? tree->height : 0; }

static int max(int a, int b) { return a > b ? a : b; }

static struct node *measured(struct node *tree) {
    tree->height = 1 + max(height(tree->left), height(tree->right));
    return tree;
}

static struct node *rotate_right(struct node *tree) {
    struct node *top = tree->left;
    tree->left = top->right;
    top->right = measured(tree);
    return measured(top);
}

static struct node *rotate_left(struct node *tree) {
    struct node *top = tree->right;
    tree->right = top->left;
    top->left = measured(tree);
    return measured(top);
}

static struct node *insert(struct node *tree, int key) {
    if (tree == NULL) {
        pool[used] = (struct node){key, 1, NULL, NULL};
        return &pool[used++];
    }
    if (key < tree->key)
        tree->left = insert(tree->left, key);
    else if (key > tree->key)
        tree->right = insert(tree->right, key);
    int tilt = height(tree->left) - height(tree->right);
    if (tilt > 1) {
        if (key > tree->left->key)
            tree->left = rotate_left(tree->left);
        return rotate_right(tree);
    }
    if (tilt < -1) {
        if (key < tree->right->key)
            tree->right = rotate_right(tree->right);
        return rotate_left(tree);
    }
    return measured(tree);
}

static const struct node *lookup(const struct node *tree, int key) {
    while (tree && tree->key != key)
        tree = key < tree->key ? tree->left : tree->right;
    return tree;
}

static long sum(const struct node *tree) { return tree ? sum(tree->left) + tree->key + sum(tree->right) : 0; }

int main(void) {
    struct node *root = NULL;
    int key = 1, found = 0;
    for (int i = 0; i < KEYS; i++) {
        key = key * 75 % 65537;
        root = insert(root, key % 2000);
    }
    for (int i = 0; i < 2000; i++)
        found += lookup(root, i) != NULL;
    printf("%d keys, %d found, height %d, sum %ld\n", used, found, height(root), sum(root));
    return 0;
}
